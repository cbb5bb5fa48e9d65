# Where the features depart from SUBSET-074-2-08 3.1.0.

- id: no-antenna-identity
  printed: Message EC2 has NID_ANTENNA_BTM, though no antenna is active.
  instead: The packet ends after Q_ANTN_BTM_ACTIVE=0.
  why: The identity is there only for an active antenna (SUBSET-058 7.2.28).

- id: stm-disconnects
  printed: In step 4 the STM Control Function disconnects, and the STM's version message comes at the same time.
  instead: The STM disconnects 60 s after its first message, and connects again one second later.
  why: Diagram A has the STM do both, and a bench cannot make the on-board disconnect.
