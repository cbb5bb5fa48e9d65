name: SUBSET-074-2-02
issue: 4.0.0
title: "FI 002: application start-up"
key: fi002
group: "2"

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts1, side: onboard, reference: 1s, meaning: "incompatible version received, to the closing of the connection"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "illegal state or request received, to the order to FA"}
  - {name: Ts3, side: stm, reference: 20s, reaction: false, meaning: "power-up, to packet STM-1"}
  - {name: Ts4, side: stm, reference: 1s, meaning: "incompatible version received, to the closing of the connection"}
  - {name: Ts5, side: stm, reference: 1s, meaning: "version received, to packet STM-181"}
  - {name: Ts6, side: stm, reference: 2s, meaning: "packet STM-2 received, to packet STM-1 on another connection"}
  - {name: Ts7, side: stm, reference: 9s, reaction: false, meaning: "first try to connect, to the second"}
  - {name: Ts8, side: stm, reference: 20s, reaction: false, meaning: "second try to connect, to the third"}
  - {name: Ts9, side: onboard, reference: 1s, meaning: "packet STM-1 received, to its own packet STM-1"}
  - {name: Ts10, side: onboard, reference: 1s, meaning: "packet STM-1 received, to packets STM-5, STM-31 and STM-30"}
  - {name: Ts11, side: onboard, reference: 1s, meaning: "packet STM-1 received, to packet STM-2"}
  - {name: Ts12, side: onboard, reference: 1s, meaning: "packet STM-1 received by another function, to its own packet STM-1"}
  - {name: Ts13, side: onboard, reference: 1s, meaning: "packet STM-1 received by the BIU, to packets STM-136 and STM-143"}
  - {name: Ts14, side: onboard, reference: 1s, meaning: "request for CO without a data need received, to the order to FA"}
  - {name: Ts15, side: onboard, reference: 1s, meaning: "packet STM-1 received by the TIU, to packets STM-139 and STM-141"}
  - {name: Ts16, side: onboard, reference: 1s, meaning: "request for CO received, to the order to CO"}
  - {name: Ts17, side: onboard, reference: 1s, meaning: "end of the 10 s allowed for a CO report, to the order to FA"}
  - {name: Ts18, side: onboard, reference: 1s, meaning: "request for CS received, to the order to CS"}
  - {name: Ts19, side: stm, reference: 1s, meaning: "packet STM-5 received, to the request for CO"}
  - {name: Ts20, side: onboard, reference: 1s, meaning: "CO report received, to packets STM-175 to STM-178"}
  - {name: Ts21, side: onboard, reference: 5s, reaction: false, meaning: "control connection established, to packet STM-9"}
  - {name: Ts22, side: onboard, reference: 5s, reaction: false, meaning: "one packet STM-9, to the next"}
  - {name: Ts23, side: onboard, reference: 500ms, reaction: false, meaning: "one packet STM-8, to the next"}
