name: SUBSET-074-2-12
issue: 3.1.0
title: "FI 012: override and shunting"
key: fi012
group: "12"

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts1, side: onboard, reference: 1s, meaning: "override starts or ends, or an STM connects, to packet STM-7"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "a change of mode or a state order becomes due, to packet STM-5 or STM-14"}
  - {name: Ts3, side: onboard, reference: 1s, meaning: "packet STM-1 received, to its answer"}
  - {name: Ts4, side: onboard, reference: 1s, meaning: "border passed or train tripped, to the request for acknowledgement"}
  - {name: Ts5, side: stm, reference: 1s, meaning: "national trip procedure starts, to packet STM-18"}
