# Where the features depart from SUBSET-074-2-10 3.1.0.

- id: default-limit
  printed: An output, or a watch for a failure report, has no time limit.
  instead: It gets 5 s.
  why: Without a limit a check cannot fail. The document's general requirements name 5 s as its default.

- id: traction-systems
  printed: Packet STM-175 has N_ITER=0, so it lists no traction system.
  instead: Any list is accepted from an on-board, and an STM gets the simulated on-board's usual train data.
  why: The list is part of the train data (SUBSET-035 10.4.1.1), which the starting conditions leave open.

- id: text-widths
  printed: L_CAPTION is 5 bits wide and L_VALUE 8.
  instead: They are 6 and 5 bits wide.
  why: Those are their widths in SUBSET-058.

- id: value-lengths
  printed: >-
    L_VALUE is 10 for DÜSSELDORF in message 4a, 3 for the single letter of item 2 in message 4e, and 7 for
    the eight characters of item 1 in message 14a.
  instead: It is 11, 1 and 8.
  why: L_VALUE counts the bytes that follow, and Ü takes two in UTF-8 (SUBSET-058 8.1.12 and 8.1.121).

- id: refused-values
  printed: >-
    Every entry tries each value that the general requirements list, and each key of a dedicated keyboard, and
    looks at the echo text and the validation window.
  instead: >-
    The first entry of 10a.1 tries every listed value that must be refused, and each other entry one forbidden
    value. The tries are 5 s apart and must send nothing. The driver then enters the listed valid values and
    fixed keys, which packet STM-180 must carry. A dedicated keyboard is compared key by key.
  why: >-
    The device's port carries a whole entry as one action, and shows neither echo texts nor the validation
    window. Their layout belongs to the DMI specification.

- id: window-closes
  printed: The first part of a further request comes 1 s after the driver's values, and must not be shown.
  instead: The DMI is watched for that from 5 s after the values.
  why: Until then it may still show the window that the driver has just left. The general requirements give each exchange on the DMI 5 s.

- id: standstill-seen
  printed: The request to acknowledge the brake counts from the moment at which the train stops.
  instead: It keeps that limit, but may come from 2 km/h on. The brake must stay commanded until the driver acknowledges.
  why: An on-board knows standstill only within its odometer's tolerance, and releases after both (SUBSET-026 3.14.1.7.3).

- id: two-time-outs
  printed: In 10a.3 the order to FA ends the 10 s that count from the order to DE.
  instead: It keeps that limit, but may come from 10 s after the train data on.
  why: >-
    The STM sends no request for data either, and that time-out ends first (SUBSET-035 10.7.4.9 a and 10.3.2.4 O16).
    So the case cannot show condition C16.

- id: train-data-at-the-end
  printed: In 10a.4 the train data ends unchanged.
  instead: It must have been sent to the STM.
  why: Step 1 validates it, and the starting conditions give it no value to keep.

- id: no-selection-window
  printed: In 10b.4 the selection window shows the STM's button as disabled.
  instead: The button must not be enabled, whether or not that window is shown.
  why: The window opens only if some STM has said that it needs data (ERA_ERTMS_015560 12.7.2.4, D1), and here none has.

- id: closed-desk
  printed: In 10b.5 the mode, the STM's state and the train data end unchanged.
  instead: >-
    The STM is told mode SB within 5 s. If it was in HS or DA, it is also ordered to CS in that time, and
    reports CS a second later. The train data is not compared at the end.
  why: >-
    Closing the desk leads to SB (SUBSET-026 4.6.3, condition 28), and that to the order (SUBSET-035 10.3.2.4 E4a).
    In SB the train data must be revalidated (SUBSET-026 4.10).

- id: two-states
  printed: The case is repeated in CS, HS and DA, with one state for both STMs.
  instead: Both are in CS, or one is in HS and the other in DA, either way round.
  why: Only one STM at a time is ordered to HS, and only one to DA (SUBSET-035 10.3.2.4 A6 and A9).

- id: pages
  printed: The driver pages through the data view, and the button for the next page is missing on the last one.
  instead: >-
    From the time of that step, and for 5 s, the data view must hold exactly the values that were sent, and
    nothing of any other STM.
  why: The device's port shows all pages of the data view at once.

- id: buttons-together
  printed: With two STMs, each button is enabled within Ts2 of that STM's own request.
  instead: >-
    It may be enabled from then on, but Ts2 counts from the other STM's request or STOP flag if that is later, and
    the driver waits for that. In 10e.2 it also waits for the acknowledgement of the other STM's failure.
  why: All buttons stay disabled until every STM has sent its request or had its STOP flag (ERA_ERTMS_015560 12.7.2.4, S1).

- id: stop-at-time-out
  printed: Step 7 of 10e.2 expects only the order to FA.
  instead: The STOP flag is expected too, in the same window.
  why: The case lists SUBSET-035 10.7.4.3 b), and 10a.5 and 10b.2 expect both.

- id: failure-acknowledged
  printed: In 10e.2 the driver goes on to the second STM's data with no action on the first one's failure.
  instead: The failure must be shown within 5 s of the order to FA, and the driver acknowledges it a second later.
  why: The DMI asks for that (SUBSET-035 10.14.1.1), and offers no data entry while it waits (ERA_ERTMS_015560 12.2.1).

- id: wrong-sender
  printed: In step 6 of 10e.3, message 4b comes from the second STM.
  instead: It comes from the first.
  why: The step's description and its output both name the first, and step 7 has the second one's message.

- id: delay-of-the-skip
  printed: Step 18 of 10e.3 has the limit Ts5.
  instead: It has Ts10.
  why: The delay table gives Ts10 for the driver's end of the data entry, and Ts5 for the STM's.

- id: skipped-stm-goes-on
  printed: 10e.3 ends with both STMs in CS, though no step takes the first one out of DE.
  instead: After its STOP flag it requests and reports CS, as in 10a.4.
  why: The case's summary says that it does, and so does SUBSET-035 8.4.1.3.

- id: end-in-co
  printed: Messages 6c and 8b give the state as 3 and call it CO, and the requirements name the transition from DE to FA.
  instead: They carry 2, which is CO, and the tag names CO to FA. The first STM sends its empty packet STM-179 in CO, as printed.
  why: >-
    That STM is never ordered to DE. SUBSET-058 7.2.17 does not list CO for the packet, but SUBSET-035 10.7.4.5 b)
    asks for it in any state that gets the START flag.

- id: proposed-values
  printed: Packet STM-180 to an STM under test carries any values, in as many rounds as the STM asks for.
  instead: >-
    It carries the values of stm.data in the profile, or else those that the STM proposed. One step plays all rounds, and answers no
    request that comes more than 10 s after the previous values. It stops after 30 rounds, or 6 in a row for the same items.
    The case then fails if all those values were the profile's, and is inconclusive otherwise.
  why: >-
    The harness knows no national rules, and an STM need not propose values or accept its own (SUBSET-035 10.7.3.6 and 10.7.4.8).
    A late request leaves the entry without its end, which fails the case.

- id: following-left-out
  printed: Packet STM-179 in message 4f has no Q_FOLLOWING.
  instead: It has Q_FOLLOWING=0.
  why: The variable is always there (SUBSET-058 7.2.17), and no second packet follows.

- id: time-to-see
  printed: In 10d, step 2 comes at T0 + Ts14.
  instead: It comes one second later.
  why: An on-board that takes all of Ts14 would have its message deleted at the moment at which it appears.

- id: no-values-sent
  printed: 10a.6 lists SUBSET-035 10.7.4.8 b) for the STM.
  instead: The scenario does not carry that tag.
  why: The clause is about the answer to packet STM-180, and the entry is cancelled before one is sent.

- id: request-before-stop
  printed: In 10a.1 the STM requests CS after the STOP flag.
  instead: The request keeps that limit, but may come from the STM's own end of the data entry on.
  why: >-
    SUBSET-035 8.4.1.3 asks for it once the procedure is terminated. 10.7.4.3 can be read to mean the STOP flag, but that flag
    only confirms the end that the STM itself has sent, and the on-board accepts the request either way (10.3.2.4 A4a).
