# Where the features depart from SUBSET-074-2-06 3.1.0.

- id: limit-not-printed
  printed: An output has no time limit.
  instead: >-
    A command or status on the train interface gets 1 s, additional data and airgap data from a balise 1.5 s, and
    an odometer multicast 500 ms. Airgap data from the RBC gets 5 s.
  why: The first four are the limits of SUBSET-059 5.2.2, 5.2.3, 5.2.5, 5.2.10.5, 5.2.10.17 and 5.2.11.2. The last is ours.

- id: closed-desk
  printed: The mode and the STM's state end unchanged, and the traction cut off, though step 7 closes the desk.
  instead: >-
    The mode becomes SB. The STM is ordered to CS, and to HS once desk B is open, each within 5 s, and reports both.
    The cut-off is checked until step 7.
  why: >-
    Closing the desks ends mode SN (SUBSET-026 4.6.3, condition 28). The orders are those of SUBSET-035 10.3.2.4 E4a
    and B6, and in SB no STM commands the train interface (5.3.1.1).

- id: operated-version
  printed: The record has M_VERSION 2.0.
  instead: 2.0 and 2.1 are accepted.
  why: The document dates from SRS 3.3.0. SUBSET-026 3.6.0 has system version 2.1.

- id: release-first
  printed: Step 4 comes at T0 + 11 s, one second after the release.
  instead: It comes one second after Ts5 has run out.
  why: Both brakes share one symbol, which must be seen to go before it can be seen to come back.

- id: one-brake-symbol
  printed: The DMI indicates the emergency brake within Ts8 of the failure.
  instead: The brake symbol must be there at Ts8, and stay.
  why: Both brakes share one symbol, which the service brake has already brought up.

- id: failure-status
  printed: The service brake's status ends as failed, but no step has a message for it.
  instead: Packet STM-136 is expected within Ts4, as in 6e.1.
  why: Only that packet shows the status, and the case lists SUBSET-035 11.1.1.3 a).

- id: already-powered
  printed: Ts9 to Ts11 count from power-up.
  instead: They count from T0, so the time that power-up takes is not measured. Packet STM-9 gets at least 5 s.
  why: >-
    At T0 the on-board is already in SL, with an STM in DA. It can be anywhere in its cycle for packet STM-9,
    which may last 5 s (SUBSET-059 5.2.11.4).

- id: speed-ranges
  printed: The speeds of each multicast are compared with those of the one before, in step 5 of 6f.1 to within 1 km/h.
  instead: >-
    V_EST is compared with the train's true speed, to within 30 cm/s and allowing for a reading 850 ms old. V_MIN and
    V_MAX must lie in bands that do not overlap from step 2 to step 4, and are not compared between steps 4 and 5.
  why: >-
    The bench knows the speed. The reading of step 4 can date from the acceleration (SUBSET-059 5.2.11.4), so
    that of step 5 need not equal it. The margin assumes an exact odometry input; SUBSET-041 5.3.1.2 allows more on a train.

- id: no-display-in-sl
  printed: In step 5 the DMI shows the speed of packet STM-8.
  instead: The display is not checked.
  why: All desks are closed, and in SL the DMI shows no speed (SUBSET-026 4.7.2).

- id: cut-is-disconnection
  printed: The communication with the STM Control Function is cut.
  instead: The STM disconnects, non-finally.
  why: The case's title says so. The time to detect a silent connection is thus not part of Ts12 and Ts13.

- id: free-scale
  printed: The position report has Q_SCALE=1.
  instead: Any scale is accepted.
  why: The choice is the on-board's, and the report's distances are left open.

- id: radio-end-packet
  printed: Radio messages R0 and R2 end with packet 255.
  instead: They do not have it.
  why: That packet ends balise and loop telegrams only (SUBSET-026 7.4.2, 8.4.4).

- id: airgap-length
  printed: Message 3 has N_LITER=21, and names telegram R1 as the source of its bytes.
  instead: It has the 22 bytes of packet 44 in R2.
  why: The message's own table lists 22, as in 6i.1, and R1 is the position report.

- id: reading-window
  printed: D_ESTODO_BG lies between D_EST of the multicasts of steps 1 and 3.
  instead: It lies between D_EST of the last multicast before the group, and of the first one 1 s after it.
  why: >-
    The reading is that of the group (SUBSET-035 10.11.1.3). A multicast 0.5 s after it can still date from
    before it (SUBSET-059 5.2.11.4).

- id: outputs-last
  printed: A brake command, a train command or a display is an output of one step, with no duration.
  instead: It must last until a later step undoes it, or else to the end of the case.
  why: >-
    The STM's later messages say to keep each output as it is, and a brake stands for as long as its cause (SUBSET-035
    10.3.3.4).
