# The cover's 14 cases are 4a.1 to 4g.1, which are 12, and two preliminary ones. The document identifies
# those as 4pre.0.1.0 and 4pre.0.2; here they are 4pre.1 and 4pre.2.
name: SUBSET-074-2-04
issue: 3.1.0
title: "FI 004: level transitions STM to ETCS"
key: fi004
group: "4"

# The supplier's delays. "reference" is what the reference devices declare. No case prints Ts2 as a limit.
delays:
  - {name: Ts0, side: onboard, reference: 1500ms, meaning: "order to change to another level NTC received, to the conditional order to CS"}
  - {name: Ts1, side: onboard, reference: 1s, meaning: "driver selects a level during a national trip, to the request to acknowledge the trip"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "packet STM-18 received from an STM that should have left DA, to the order to FA"}
  - {name: Ts3, side: stm, reference: 1s, meaning: "order to CS received, to the CS reports to BIU, TIU, DMI and JD"}
  - {name: Ts4, side: stm, reference: 2s, meaning: "order to CS received, to the disconnections"}
  - {name: Ts5, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for a CS report, to the display of the failure"}
  - {name: Ts6, side: stm, reference: 1s, meaning: "national trip procedure starts, to packet STM-18"}
  - {name: Ts7, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for a CS report, to the order to FA"}
  - {name: Ts8, side: onboard, reference: 1s, meaning: "driver selects another level, to the order to CS"}
  - {name: Ts9, side: onboard, reference: 1s, meaning: "driver selects another level, to a DMI with the new level and mode and without the STM's objects"}
  - {name: Ts10, side: onboard, reference: 1s, meaning: "driver selects another level, to the release of the emergency brake"}
