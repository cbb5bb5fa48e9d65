name: SUBSET-076-5-2
issue: 3.2.0
title: "Features 5080400, end of override, and 3131020, emergency brake in place of service brake"
key: subset076
group: "5080400 3131020"

# The document has no delay table. These are the times for which SUBSET-041 has no limit either.
delays:
  - {name: Ts1, side: onboard, reference: 500ms, meaning: "a supervision limit or standstill reached, to the change of the brake command"}
  - {name: Ts2, side: onboard, reference: 500ms, meaning: "a driver's action, or a time, place or speed reached, to the change on the DMI"}
  - {name: Ts3, side: onboard, reference: 1s, meaning: "a balise group passed, to the position report"}
