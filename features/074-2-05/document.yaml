name: SUBSET-074-2-05
issue: 4.0.0
title: "FI 005: level transitions STM to STM"
key: fi005
group: "5"

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts3, side: onboard, reference: 1500ms, meaning: "transition order received, to its display"}
  - {name: Ts4, side: stm, reference: 1s, meaning: "order to DA received, to disconnecting from the BIU"}
  - {name: Ts5, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for a CS report, to the next STM's order to HS or DA"}
  - {name: Ts7, side: onboard, reference: 1s, meaning: "speed and distance information received, to its display"}
  - {name: Ts8, side: stm, reference: 1s, meaning: "national rules ask for a max speed, to packet STM-16"}
  - {name: Ts9, side: stm, reference: 1s, meaning: "national rules ask for a system speed, to packet STM-17"}
  - {name: Ts13, side: onboard, reference: 1s, meaning: "driver selects another level NTC, to the order to CS"}
  - {name: Ts15, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for a CS report, to the order to FA"}
  - {name: Ts16, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for a CS report, to the display of the failure"}
  - {name: Ts17, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for an HS report, to the order to FA"}
  - {name: Ts18, side: onboard, reference: 1s, meaning: "driver selects another level, to the release of the emergency brake"}
  - {name: Ts19, side: stm, reference: 1s, meaning: "order to CS received, to the CS reports to BIU, TIU, DMI and JD"}
  - {name: Ts20, side: stm, reference: 2s, meaning: "order to CS received, to the disconnections"}
  - {name: Ts21, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for an HS report, to the display of the failure"}
  - {name: Ts22, side: onboard, reference: 1s, meaning: "driver acknowledges a failure, to the display that the STM is not available"}
  - {name: Ts23, side: onboard, reference: 1s, meaning: "end of the 5 s allowed for a DA report, to the order to FA"}
  - {name: Ts24, side: onboard, reference: 1s, meaning: "end of the 5 s allowed for a DA report, to the display of the failure"}
  - {name: Ts25, side: onboard, reference: 1s, meaning: "change of mode or level, to packet STM-5"}
  - {name: Ts26, side: onboard, reference: 1s, meaning: "driver acknowledges mode SN, to packet STM-5"}
  - {name: Ts27, side: onboard, reference: 1s, meaning: "driver acknowledges mode SN, to the display that the STM is not available"}
  - {name: Ts28, side: onboard, reference: 1s, meaning: "request for CS received, to the order to CS"}
  - {name: Ts29, side: onboard, reference: 1s, meaning: "CS report received, to the end of the display that the STM is not available"}
