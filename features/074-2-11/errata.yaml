# Where the features depart from SUBSET-074-2-11 3.1.0.

- id: early-permission
  printed: Ts1 after each request, the on-board is made ready for the test in its supplier's way, and the permission counts from then.
  instead: The permission keeps that limit, but may come at any time after the request.
  why: What an on-board waits for is its own affair (SUBSET-035 10.9.1.2.1), and standstill may be all that it needs.

- id: second-result
  printed: Both tests end with the text "Test OK".
  instead: The second ends with "Test 2 OK".
  why: The first result may still be on the DMI (SUBSET-035 10.9.1.3.1), and the same text would show no reaction.

- id: fixed-mode
  printed: The mode is chosen to suit what the on-board needs before it permits a test.
  instead: It is SB, or SN for an STM in DA.
  why: The profile names no mode for tests. An STM can have each other state in SB, and DA needs an active national system (SUBSET-035 10.3.2.4).
