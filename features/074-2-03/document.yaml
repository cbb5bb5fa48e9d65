name: SUBSET-074-2-03
issue: 3.1.0
title: "FI 003: level transitions ETCS to STM"
key: fi003
group: "3"

# The document has the 29 cases of its cover. Those of 3b are numbered 1, 3, 6 and 9.

# The supplier's delays. "reference" is what the reference devices declare. No step uses Ts13, Ts14 or Ts19.
delays:
  - {name: Ts3, side: onboard, reference: 1500ms, meaning: "announcement received, to the display of target speed 0"}
  - {name: Ts4, side: onboard, reference: 1s, meaning: "STM max speed received, to its display"}
  - {name: Ts5, side: onboard, reference: 1s, meaning: "STM system speed received, to its display"}
  - {name: Ts8, side: onboard, reference: 1s, meaning: "packet 44 received from a balise, to packet STM-45"}
  - {name: Ts9, side: onboard, reference: 1s, meaning: "announcement received, or change of mode, to the state order"}
  - {name: Ts10, side: onboard, reference: 1s, meaning: "connection to the TIU, to packets STM-139 and STM-141"}
  - {name: Ts11, side: onboard, reference: 1s, meaning: "connection to the BIU, to packets STM-136 and STM-143"}
  - {name: Ts13, side: onboard, reference: 1s, meaning: "change of brake status, to packet STM-136"}
  - {name: Ts14, side: stm, reference: 1s, meaning: "order to CS received, to the report of CS"}
  - {name: Ts15, side: stm, reference: 1s, meaning: "forbidden order to CO, to the report of FA"}
  - {name: Ts18, side: onboard, reference: 1s, meaning: "isolation input set, to the release of the emergency brake"}
  - {name: Ts19, side: onboard, reference: 1s, meaning: "driver leaves level NTC, to the end of the STM max speed on the DMI"}
  - {name: Ts20, side: onboard, reference: 1s, meaning: "DA report received after the driver changed the level, to the order to CS"}
  - {name: Ts21, side: onboard, reference: 1s, meaning: "transition order received, to the display that the STM is not available"}
  - {name: Ts22, side: onboard, reference: 1s, meaning: "driver acknowledges a failure, to the display that the STM is not available"}
  - {name: Ts23, side: onboard, reference: 1s, meaning: "STM taken as failed, to the display of the failure"}
  - {name: Ts24, side: onboard, reference: 1s, meaning: "STM max speed received, to the service brake command"}
  - {name: Ts25, side: onboard, reference: 1s, meaning: "STM system speed received, to the service brake command"}
