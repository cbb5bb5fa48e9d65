# Where the features depart from SUBSET-074-2-05 4.0.0.

- id: old-stm-active
  printed: The starting conditions allow no STM in DA.
  instead: STM(1), which serves NTC X, starts and ends in DA.
  why: >-
    Diagram 5a starts so, and in SN or SL the on-board orders that STM to DA (SUBSET-035 10.3.2.4 A9). An announcement
    does not end that.

- id: order-direction
  printed: Message 2, an order to FA, is marked as going from the STM to the on-board.
  instead: It is expected from the on-board.
  why: The step says so, and only the on-board sends packet STM-14 (SUBSET-058 7.2.7).

- id: wrong-stm-named
  printed: A step's description names STM(3), in 5a.5 step 4 and 5c.3 step 1.
  instead: The step concerns STM(2) alone.
  why: Its output column and its message name only STM(2).

- id: one-failure-at-a-time
  printed: Two STMs fail in turn, and both failures are displayed, with no driver action between them.
  instead: The driver acknowledges the first failure one second after it appears.
  why: The DMI shows one request for acknowledgement at a time, so the first would hide the second.

- id: target-speed-hidden
  printed: Step 1 expects a target speed of 160 km/h on the DMI.
  instead: The DMI must show the permitted speed and no target speed.
  why: The step's own message sets Q_DISPLAY_TS to no display (SUBSET-035 13.4.6.3).

- id: report-variable
  printed: Message 4 has NID_STMSTATEORDER inside packet STM-15.
  instead: It carries NID_STMSTATE.
  why: That is the packet's variable (SUBSET-058 7.1.2). Width and value are the same.

- id: no-cs-report
  printed: STM(1) ends in CS.
  instead: Its last order must be the one to CS.
  why: No step has STM(1) report CS.

- id: sender-identity
  printed: >-
    A message's table has the wrong identity: that of STM(2) in 5b.2 message 1, NID_NTC in 5c.9 message 1,
    and that of STM(1) for both receivers in 5c.10 and 5d.5.
  instead: Each message carries the NID_STM of the STM on whose connection it travels.
  why: SUBSET-035 9.3.1.3, and the message header of SUBSET-058 6.1.4.

- id: border-too-near
  printed: Telegram B1 announces level 1 in 200 m.
  instead: It announces it in 2000 m, as in 5b.3.
  why: Above 67.5 km/h the train would pass that border before the case ends, yet level and mode are to end unchanged.

- id: limit-not-printed
  printed: An output has no time limit.
  instead: >-
    A brake command gets 1 s and a requested display 1.5 s (SUBSET-059 5.2.5, 5.2.10.1 and 5.2.7).
    A brake release, a deletion and a failure display get 5 s.
  why: Without a limit a check cannot fail. SUBSET-059 has none for the last three, and 5 s is this document's usual limit.

- id: objects-until-inactive
  printed: The old STM's objects leave the DMI, and the new level appears, within a limit that each case counts from another step.
  instead: >-
    Both may happen from the level change on. The level keeps its printed limit. For the objects, a limit of 5 s
    counts from the old STM's report of CS or its order to FA.
  why: >-
    An STM with a conditional order to CS is active until then (SUBSET-035 10.3.3.2), and only then must its objects
    go (13.2.1.2). But 5c.1, 5c.3 and 5c.5 print their deletion at the level change, so that cannot be a fault.

- id: input-time
  printed: An input time reads "Ts2+5 s".
  instead: It is T2 + 5 s.
  why: The delay table has no Ts2, and the step before sets T2.

- id: mode-in-status
  printed: The tables of packet STM-5 give mode SN.
  instead: Mode SL is expected.
  why: The case runs in SL, and the packet tells the current mode (SUBSET-035 10.5.1.1).

- id: message-numbers
  printed: >-
    The steps and the message tables number the messages differently. In 5c.7 the table of the order to DA
    also holds packet STM-5.
  instead: Each step expects the packets that it names itself.
  why: The steps agree with SUBSET-035 10.3.2.4 and 10.5.1.1.

- id: no-max-speed
  printed: The new STM has sent no max speed, or one below the train's speed.
  instead: It has sent none.
  why: A max speed below the train's would bring the brake on at the border (SUBSET-035 10.12.2.1), which no step expects.

- id: limit-from-failure
  printed: An output that follows from a time-out has a limit of 5 s, in a step that counts from the start of that time-out.
  instead: The 5 s count from the order to FA. A brake change or an order must still not come before the time-out ends.
  why: The time-out alone takes 5 s or 10 s (SUBSET-035 10.3.2.4 D16, E16 and F16).

- id: time-out-from-order
  printed: Step 3 counts 10 s from T1, the border.
  instead: It counts from the conditional order to CS.
  why: SUBSET-035 10.3.2.4 F16 and the delay table both count from the order.

- id: failed-stm-closes
  printed: The failed STM's connections end as not established, though no step closes them.
  instead: The simulated STM closes them 6 s after its order to FA.
  why: Nothing obliges the on-board to close them. Closing them sooner would delete the STM's objects anyway (SUBSET-035 13.2.1.3).

- id: display-widths
  printed: N_ITER, L_CAPTION and NID_INDPOS are 7 bits wide.
  instead: They are 5, 6 and 5 bits wide.
  why: Those are their widths in SUBSET-026 and SUBSET-058.

- id: mode-and-level-swapped
  printed: The end conditions give NTC Y as the mode and leave the level unchanged.
  instead: The level is NTC Y and the mode is unchanged.
  why: NTC Y is a level.

- id: reports-out-of-order
  printed: Step 3 reports CS on the other connections at T1 + 6 s, before step 2 reports it to the STM Control Function at T1 + 8 s.
  instead: Step 3 is at T1 + 9 s.
  why: The other cases report on those connections one second after the control connection.

- id: connections-stay-open
  printed: The connections end as not established.
  instead: They must still be open.
  why: No step closes them, and no STM changes state.

- id: start-of-mission-times
  printed: Steps 2 and 3 have input times of 5 s and 15 s, with no starting point.
  instead: Both count from the DMI's proposal of mode SN.
  why: The data entry between steps 1 and 2 has no fixed length.

- id: data-entry-in-co
  printed: The data entry follows case 10a.1, in which the STM goes on to DE, yet STM(2) is still in CO afterwards.
  instead: STM(2) ends its data entry at once, with an empty packet STM-179, and stays in CO.
  why: The case needs it in CO, and without an answer it would be ordered to FA (SUBSET-035 10.7.4.9).

- id: unstable-end-state
  printed: STM(2) ends in CS.
  instead: Its last order may be to CS or to DA.
  why: The case itself notes that the order to DA follows at once.

- id: brake-at-the-end
  printed: The emergency brake command ends unchanged.
  instead: It must be commanded until STM(2) reports CS, and is left open from then on.
  why: >-
    Step 2 has it commanded. The report makes the STM available, which ends the cause (SUBSET-035 10.3.3.4), but is
    not among the conditions for a release (10.3.3.6).

- id: release-while-moving
  printed: The emergency brake is released while the train still moves. No national values are given.
  instead: The train has received the default values, but with Q_NVEMRRLS=1.
  why: By default a brake for overspeed is released only at standstill (SUBSET-026 3.13.10.3.3 and A.3.2).

- id: extra-watch
  printed: A description says that the brake stays applied, or that the level ends associated to STM(2), but no output shows it.
  instead: The brake command is watched, and so is the absence of further orders.
  why: That is all that can be observed of it (SUBSET-035 10.3.3.3 and 10.2.1.3).

- id: cells-left-open
  printed: Step 3 names no connection, and step 7 has no input time. Step 5 names only the release of the emergency brake.
  instead: >-
    The command goes to the BIU. Step 7 counts from the CS report of step 5, after which the service brake must be
    released too.
  why: >-
    Packet STM-128 is for the BIU (SUBSET-058 7.8.1), and the report causes the order. Step 5 also has the brake
    symbol go, which both brakes share.

- id: report-or-close
  printed: An STM that is ordered to CS reports that on its other connections and then closes them. Only some cases mark these rows as optional.
  instead: >-
    An STM that declares that it closes them must, within Ts19, report on each or close it, and must close them all.
    Its idle messages are then watched for 10 s. Any other STM must report on them and keep them.
    One that closes only some is held to the first rule on those, and to the second on the rest.
  why: Closing is optional (SUBSET-035 8.6.1.4 and 8.7.1.2), and a report is due only on a connection that is established (9.3.1.4 c).

- id: da-labelled-cs
  printed: The report of DA on the other connections is labelled Cold Standby.
  instead: DA is expected.
  why: The row's description and its message both say DA.

- id: wrong-connection-named
  printed: Step 1 of the STM's table puts the order or the report on another STM's connection.
  instead: Both are on the connection of the STM under test.
  why: The messages carry its identity.

- id: trip-reported-first
  printed: The STM has 10 s to report its national trip procedure after the order, but the procedure ends 4 s after it.
  instead: It ends then, or 0.5 s after that report if that is later.
  why: The STM may answer with its next cyclic report (SUBSET-035 9.2.1.3 and 10.3.2.4 E16).

- id: delays-from-trip-end
  printed: The delay table counts Ts19 and Ts20 from the order to CS.
  instead: They count from the end of the national trip procedure.
  why: The STM may not leave DA before that (SUBSET-035 9.2.1.2, condition 4b).

- id: same-as-5c3
  printed: The old STM's steps are those of 5c.3, which runs in mode SN and ends in level NTC X.
  instead: They are kept whole, with mode NL.
  why: This case runs in NL.

- id: outputs-last
  printed: A brake command, a train command or a display is an output of one step, with no duration.
  instead: It must last until a later step undoes it, or else to the end of the case.
  why: >-
    Each stands for as long as its cause does (SUBSET-035 10.3.3.3 to 10.3.3.8 and 13.2.1.2). A brake that is
    commanded for an instant protects nothing.

- id: closed-in-cs
  printed: The new STM starts in CS with BIU, TIU, DMI and JD established.
  instead: >-
    An STM that declares that it closes some of them in CS starts without those, and the starting step is shown as not
    applicable. Where it is ordered to DA, it must report within Ts19 on those that it kept. The rules watch any
    that it opens again.
  why: It may close them in CS (SUBSET-035 8.3.1.6, 8.6.1.4 and 8.7.1.2), and only the STM can open a connection.

- id: own-connections
  printed: STM(2) has no connection but that to the STM Control Function, from start to end.
  instead: An STM under test may have the others open, and they are not checked.
  why: The STM decides when it opens them, and need not close them in CS (SUBSET-035 8.3.1.6).
