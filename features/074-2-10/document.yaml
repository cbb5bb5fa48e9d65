name: SUBSET-074-2-10
issue: 3.1.0
title: "FI 010: specific data entry and data view"
key: fi010
group: "10"

# The cover counts 25 cases. Three of them, 10a.7, 10e.5 and 10f.1, are marked as not implemented and
# have no steps, which leaves 22.

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts1, side: onboard, reference: 1s, meaning: "request for DE received, to the order to DE"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "request for data received, to the enabling of the STM's button"}
  - {name: Ts3, side: onboard, reference: 1s, meaning: "standstill after a movement during data entry, to the request to acknowledge the brake"}
  - {name: Ts4, side: onboard, reference: 1s, meaning: "further request for data received, to the return of the data window"}
  - {name: Ts5, side: onboard, reference: 1s, meaning: "end of data entry received, to the STOP flag"}
  - {name: Ts6, side: onboard, reference: 1s, meaning: "request for CS received in CO or DE, to the order to CS"}
  - {name: Ts7, side: stm, reference: 1s, meaning: "START flag and train data received, to the request for DE"}
  - {name: Ts8, side: stm, reference: 1s, meaning: "STOP flag received in CO or DE, to the request for CS"}
  - {name: Ts9, side: onboard, reference: 1s, meaning: "driver acknowledges the brake, to its release and the enabling of the STM's button"}
  - {name: Ts10, side: onboard, reference: 1s, meaning: "driver ends the data entry or closes the selection window, to the STOP flag"}
  - {name: Ts11, side: onboard, reference: 1s, meaning: "desk closed, to the STOP flag"}
  - {name: Ts12, side: onboard, reference: 1s, meaning: "driver opens the data view, to packet STM-182"}
  - {name: Ts13, side: onboard, reference: 1s, meaning: "packet STM-183 received, until the driver can reach its values"}
  - {name: Ts14, side: onboard, reference: 1s, meaning: "packet STM-181 received, to the display that the STM needs data"}
  - {name: Ts15, side: onboard, reference: 1s, meaning: "driver starts the train data entry, to the end of the display that the STM needs data"}
  - {name: Ts16, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for an STM's answer, to the order to FA"}
  - {name: Ts17, side: onboard, reference: 3s, meaning: "train sets off at 1 m/s² during data entry, to the brake command"}
  - {name: Ts18, side: onboard, reference: 1s, meaning: "FA report received, to the end of the display that the STM needs data"}
  - {name: Ts19, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for packet STM-183, to the end of the display that the STM needs data"}
  - {name: Ts20, side: onboard, reference: 1s, meaning: "isolation input set, to the end of the display that the STM needs data"}
