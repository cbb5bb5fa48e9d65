name: SUBSET-074-2-08
issue: 3.1.0
title: "FI 008: BTM"
key: fi008
group: "8"

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts1, side: onboard, reference: 1s, meaning: "version sent on the control connection, to packet STM-20"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "change of the active antenna, to packet STM-20"}
  - {name: Ts3, side: onboard, reference: 1s, meaning: "version sent on the control connection, to packet STM-47"}
