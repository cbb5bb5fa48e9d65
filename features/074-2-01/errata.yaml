# Where the features depart from SUBSET-074-2-01 3.1.0.

- id: level-window-later
  printed: The level window is open at the start, yet the driver's first action is to select NL.
  instead: The driver opens it 2 s after selecting NL, and selects the level no sooner than 0.5 s after it is shown.
  why: NL is selected in the main window, and only with a valid level (SUBSET-026 5.4.3.2 S10).

- id: ts4-for-status
  printed: Packet STM-5 follows the selection of NL within Ts4.
  instead: Its limit is Ts3.
  why: By the delay table Ts4 ends at a state order, and Ts3 at packet STM-5. 1a.7 has Ts3 for the same event.

- id: limit-not-printed
  printed: A window opens or closes, or the DMI function accepts a connection, with no time limit.
  instead: The level window must close within 2 s. A window that opens, and the version on the DMI connection, get 5 s.
  why: Without a limit a check cannot fail. The other cases print 2 s for the level window, and SUBSET-059 has no limit for the rest.

- id: version-check-first
  printed: The STM sends its DMI requests at a fixed time, shortly after it opens the connection.
  instead: It sends them then, or 0.1 s after the on-board's version if that is later.
  why: The version check comes first on each connection (SUBSET-035 7.1.2).

- id: watch-for-failure
  printed: The STM reports its state in time. Where a row then rules out an order to FA, it gives no period.
  instead: No order to FA may come for 10 s + Ts10 after the order to DA, or for 15 s + Ts10 after the order to CS.
  why: >-
    An on-board that missed the report would show it only after the time-out of 5 s or 10 s and its own delay
    (SUBSET-035 10.3.2.4 D16 and C16).

- id: other-dmi-channels
  printed: The connections of the other DMI channels end as not established.
  instead: No step checks them.
  why: >-
    A simulated STM opens only the active channel. An STM under test may keep the others open
    (SUBSET-035 13.3.1.3).

- id: shortest-data-entry
  printed: The train data is validated, and the data entry is left to a case of FI 010 or is not mentioned.
  instead: >-
    A simulated STM ends its data entry at once, with an empty packet STM-179. The data entry of an STM under test
    is skipped once it has asked for data. The START flag is awaited for 5 s, and each answer of an STM for 10 s.
  why: >-
    No case of FI 010 is named. Every validation starts a data entry, which the STM must answer within 10 s and the
    driver may skip (SUBSET-035 10.7.4.1, 10.7.4.9 and 10.7.3.1).

- id: out-of-configuration
  printed: The STM may start in CO, but no step takes it from there to CS.
  instead: >-
    The data entry comes first and takes it to CS, through DE if it needs data. The order to HS follows the report
    of CS. An on-board has 5 s for that order.
  why: An STM in CO cannot be ordered to HS or DA, and leaves CO once the data entry starts (SUBSET-035 9.2.1.1, 8.3.1.3 and 8.3.1.5).

- id: limits-of-1a2
  printed: Step 4 has no limit for the order to DA.
  instead: It is Ts8.
  why: The delay table defines Ts8 for it, and 1a.3 and 1a.4 use it so.

- id: message-12
  printed: The on-board's step 4 and step 1 of the STM's test A name message 12 for mode SN, but its table has mode SB.
  instead: >-
    The on-board must tell mode SN, as in message 11. In test A the STM is told SB before the order to HS, and SN
    before the order to DA.
  why: Mode SB leads to HS and mode SN to DA (SUBSET-035 10.3.2.4 B6 and A9). Test B has the two messages in that order.

- id: order-after-report
  printed: Test A orders DA at T0 + 0.5 s, though the STM has 10 s to report HS.
  instead: The 0.5 s count from that report.
  why: An on-board gives no such order before the last one is answered (SUBSET-035 10.3.3.1).

- id: start-then-acknowledge
  printed: The driver selects Start and acknowledges mode SN in one action.
  instead: The DMI must propose SN within Ts7, and the driver acknowledges 1 s after it does.
  why: There is nothing to acknowledge before that, and the delay table defines Ts7 for it.

- id: desk-opens
  printed: The desk starts open, yet step 1 opens it, and the list of levels appears at once. Step 2 is at T0 + 5 s.
  instead: The desk starts closed, and the driver enters the driver ID first. Step 2 waits for the list if that comes late.
  why: A start of mission asks for the driver ID before the level (SUBSET-026 5.4.3.2 S1 and S2).

- id: after-the-time-out
  printed: >-
    The delay table counts Ts10 and Ts11 from the order to DA. The steps add the 5 s time-out to both in 1a.5,
    to Ts10 alone in 1a.3, and to neither in 1b.2.
  instead: Both count from the end of the time-out, and neither output may come before it.
  why: The STM has 5 s to report DA (SUBSET-035 10.3.2.4 D16).

- id: failed-stm-closes
  printed: The failed STM's connections end as closed, though no step closes them.
  instead: The simulated STM closes them 6 s after its order to FA.
  why: Nothing in SUBSET-035 obliges the on-board to close them.

- id: control-connection-closed
  printed: After the order to FA, the control connection is closed within Ts13.
  instead: The on-board may close it, but need not. The simulated STM closes it with the others.
  why: The delay table has no Ts13, SUBSET-035 asks for no such disconnection, and 1a.3 and 1b.2 expect none.

- id: record-without-delay
  printed: The failure is recorded within Ts12.
  instead: Juridical message 14 must record the failure's display within 5 s of that display.
  why: The delay table has no Ts12. The record is that of SUBSET-027 4.2.4.14.

- id: mode-in-status
  printed: The table of the packet STM-5 that follows the level selection gives mode SN.
  instead: Mode SB is expected, or NL in 1a.5.
  why: The packet tells the current mode (SUBSET-035 10.5.1.1), which a level selection does not change here.

- id: report-too-late
  printed: The STM reports DA 8 s after the order, and no order to FA follows.
  instead: It reports after 4 s, as in 1a.1 and 1a.7.
  why: After 5 s the on-board must order it to FA (SUBSET-035 10.3.2.4 D16).

- id: step-numbers
  printed: The STM's steps are numbered 1, 2, 2, 5 and 6, and the first two name the DMI as their input.
  instead: Both rows numbered 2 are under step 2, and every input goes to the control connection.
  why: Their input actions are messages on that connection.

- id: stored-level-and-position
  printed: The stored level and position are both invalid in 1a.7, and both valid in 1a.8.
  instead: In both, the driver has already selected level 1 and no position is known.
  why: >-
    They decide whether the level window opens by itself (SUBSET-026 5.4.3.2 D2). The steps begin with it open, and
    the association depends on neither (SUBSET-035 10.2.1.2 c).

- id: non-leading-input
  printed: The starting conditions leave out the non-leading input.
  instead: It is set, as in 1a.1 and 1a.5.
  why: Mode NL needs it (SUBSET-026 4.6.3, condition 46).

- id: ts7-for-request
  printed: The STM requests CS within Ts7.
  instead: Its limit is Ts20.
  why: By the delay table Ts7 is a delay of the on-board, and Ts20 is the one for this request.

- id: data-entry-in-co
  printed: The train data is validated again in a case of FI 010, yet the STM is still in CO afterwards.
  instead: The STM ends its data entry at once, with an empty packet STM-179, and stays in CO.
  why: The case needs it in CO, and without an answer it would be ordered to FA (SUBSET-035 10.7.4.9).

- id: start-of-mission-times
  printed: Steps 2 and 3 have input times of 5 s and 15 s, with no starting point.
  instead: Both count from the DMI's proposal of mode SN.
  why: The data entry between steps 1 and 2 has no fixed length.

- id: unstable-end-state
  printed: The STM ends in CS.
  instead: It must be ordered to DA within Ts15 of its report of CS. It reports DA 4 s later, and ends there.
  why: >-
    In mode SN that order follows the report, and an order to FA follows if the STM does not answer
    (SUBSET-035 10.3.2.4 A9 and D16).

- id: brake-at-the-end
  printed: The emergency brake command ends unchanged.
  instead: Only the service brake and the other train commands must.
  why: The on-board brakes in SN while the STM is not available (SUBSET-035 10.3.3.4), and no release in 10.3.3.6 fits this case.

- id: order-without-time
  printed: The order to DA has no input time.
  instead: It comes 0.25 s after the mode.
  why: 1b.2 prints that time for the same order.

- id: data-before-sleeping
  printed: The STM starts in CS, in mode SB with a closed desk and invalid train data.
  instead: >-
    An STM under test has had train data in the preamble. If it keeps its connections in CS, it is told 1 s before
    step 1 that no cab is active.
  why: >-
    In SB it leaves CO only through a data entry (SUBSET-035 8.3.1.3 and 8.3.1.5). The cab status comes only
    from the TIU function (11.1.1.1).

- id: desk-closed
  printed: A comment has the driver ID entered and the level window open.
  instead: The desk is closed, and no window is open.
  why: The starting conditions say so, and mode SL needs it (SUBSET-026 4.6.3, condition 14).

- id: no-display-in-sl
  printed: The DMI shows the STM's failure within Ts11.
  instead: No display is expected. 1a.3 and 1a.5 check it for the same time-out.
  why: The desk is closed, and the DMI does not give this information in mode SL (SUBSET-026 4.7.2).

- id: missing-stm
  printed: The STM starts in FA without any connection, and the train data starts valid.
  instead: The STM is never powered, and the driver validates the train data for the first time at T0.
  why: >-
    The case is about an STM that does not connect, just after the validation. A report of FA, or an earlier
    validation, would bring the message before T0 (SUBSET-035 10.14.1.1 and 10.14.1.2).

- id: limits-of-1c1
  printed: The limits Ts23 and Ts23 + 10 s of the two tests run into the neighbouring columns.
  instead: Test A watches for Ts23 + 10 s, and test B expects the message within Ts23.
  why: The delay table defines Ts23 as the time to that message.

- id: open-connections
  printed: In 1a.4 the STM starts in CS with the DMI established and the others as it needs, and reports DA on all that are open.
  instead: It must report on those that it keeps in CS, and on any that it has opened again. It need not have opened them by then.
  why: An STM may close them on its way to CS (SUBSET-035 8.3.1.6), and no clause says when it opens them again.

- id: closed-in-cs
  printed: The STM starts with its DMI connection established (1a.4), or ends with its connections unchanged (1a.2, 1b.1).
  instead: >-
    This holds only for those that it keeps in CS. If it starts in CS with others closed, that starting step is shown as not
    applicable, and the case runs without them.
  why: An STM may close them on its way to CS (SUBSET-035 8.3.1.6), and only the STM can open them (7.1.1.2).

- id: national-commands
  printed: The commands to the train interface and the brakes end unchanged.
  instead: They are checked only with the on-board under test.
  why: The STM ends in DA, where it supervises the train by its national rules, and may give any of these commands.

- id: outputs-last
  printed: A brake command, a train command or a display is an output of one step, with no duration.
  instead: It must last until a later step undoes it, or else to the end of the case.
  why: >-
    Each stands for as long as its cause does (SUBSET-035 10.3.3.3 to 10.3.3.8 and 13.2.1.2). A brake that is
    commanded for an instant protects nothing.
