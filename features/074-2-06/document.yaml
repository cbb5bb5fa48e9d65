name: SUBSET-074-2-06
issue: 3.1.0
title: "FI 006: data available functionality"
key: fi006
group: "6"

# The supplier's delays. "reference" is what the reference devices declare.
delays:
  - {name: Ts1, side: onboard, reference: 1s, meaning: "traction cut-off command received, to packet STM-139"}
  - {name: Ts2, side: onboard, reference: 1s, meaning: "packet STM-161 received, to its juridical record"}
  - {name: Ts3, side: onboard, reference: 1s, meaning: "service brake command received, to the brake symbol"}
  - {name: Ts4, side: onboard, reference: 1s, meaning: "failure of the commanded service brake, to packet STM-136"}
  - {name: Ts5, side: onboard, reference: 1s, meaning: "service brake release received, to the end of the brake symbol"}
  - {name: Ts6, side: onboard, reference: 1s, meaning: "emergency brake command received, to the brake symbol"}
  - {name: Ts7, side: onboard, reference: 1s, meaning: "failure of the commanded service brake, to the emergency brake command"}
  - {name: Ts8, side: onboard, reference: 1s, meaning: "failure of the commanded service brake, to the display of the emergency brake"}
  - {name: Ts9, side: onboard, reference: 1s, reaction: false, meaning: "power-up, to packet STM-8"}
  - {name: Ts10, side: onboard, reference: 5s, reaction: false, meaning: "power-up, to packet STM-9"}
  - {name: Ts11, side: onboard, reference: 1s, reaction: false, meaning: "power-up with the sleeping input set, to mode SL"}
  - {name: Ts12, side: onboard, reference: 1s, meaning: "loss of the control connection, to the emergency brake command"}
  - {name: Ts13, side: onboard, reference: 1500ms, meaning: "loss of the control connection, to the display that the STM is not available"}
  - {name: Ts14, side: onboard, reference: 1s, meaning: "version received on reconnection, to the release of the emergency brake"}
  - {name: Ts15, side: onboard, reference: 1s, meaning: "version received on reconnection, to the end of the display that the STM is not available"}
  - {name: Ts16, side: onboard, reference: 1s, meaning: "national values received that apply at once, to packet STM-178"}
  - {name: Ts17, side: onboard, reference: 1500ms, meaning: "balise group passed, to the position report"}
