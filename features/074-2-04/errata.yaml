# Where the features depart from SUBSET-074-2-04 3.1.0.

- id: border-too-near
  printed: Telegram B1 puts the border 1000 m ahead, and the acknowledgement area 500 m before it.
  instead: The border is 2000 m ahead and the area 1500 m long, so it still begins after 500 m.
  why: At 60 km/h the train would pass the border after 60 s, before the last step ends, yet level and mode are to end unchanged.

- id: request-by-front-end
  printed: The request for acknowledgement follows T1, when the train has run the 500 m to the area.
  instead: It may come from 445 m on. Its limit still counts from T1.
  why: >-
    The max safe front end enters the area first (SUBSET-026 5.10.4.1 a). It may be 29.5 m and 5 % of the way
    ahead of the antenna.

- id: no-request-in-nl
  printed: In NL there is no request and step 3 is left out, but step 4 counts from it.
  instead: The times are those of mode SN, and the DMI is watched for a request until step 4.
  why: The case gives no other times, and NL needs no acknowledgement (SUBSET-026 5.10.4.1.1).

- id: looks-not-judged
  printed: The DMI objects have colours and flashing modes, and the sound has a pitch.
  instead: They are sent as printed. Identities, positions, texts and values are judged, but not the looks or the pitch.
  why: The steps ask only that the objects appear. Their looks are the subject of FI 007.

- id: preliminary-by-preamble
  printed: A preliminary case is run first.
  instead: >-
    The preamble has the STM display one object of each kind. Where the level changes at a border, it also announces
    level 1, with a border well beyond the case's balise group. The preliminary cases run by themselves, as 4pre.1 and 4pre.2.
  why: Each scenario starts from power-up. That is the starting state of the diagrams, and only the group can then cause the transition in time.

- id: authority-names
  printed: Packet 12 has V_LOA and T_LOA.
  instead: They are written V_EMA and T_EMA.
  why: Those are their names in SUBSET-026 3.6.0. Widths and values are the same.

- id: mode-in-description
  printed: The description of step 1 has the mode change to SN.
  instead: FS is expected.
  why: Message 2 and the end conditions say FS, and level 1 has no mode SN.

- id: order-direction
  printed: Message 3, an order to FA, is marked as going from the STM to the on-board.
  instead: It is expected from the on-board.
  why: The step says so, and only the on-board sends packet STM-14 (SUBSET-058 7.2.7).

- id: silence-after-failure
  printed: After the order to FA the bus carries no more messages, for no stated time.
  instead: For 5 s the failed STM must get neither another order nor packet STM-5.
  why: >-
    SUBSET-035 has no order that leaves FA (10.3.2.2), but it does not stop multicasts, idle messages or the status
    of the other functions. 5 s is this document's usual limit.

- id: message-numbers
  printed: Step 2 has packets STM-5 and STM-14 in message 1. The tables put STM-14 in a message 2, which no step names.
  instead: Both packets are expected, in one message or two.
  why: The step agrees with SUBSET-035 10.3.2.4 K4a and 10.5.1.1.

- id: report-or-close
  printed: An STM that is ordered to CS may report that on its other connections, and may close them.
  instead: >-
    An STM that declares that it closes them must, within Ts3, report on each or close it, and must close them all
    within Ts4. Its idle messages are then watched for 10 s. Any other STM must report on them all within Ts3.
    One that closes only some is held to the first rule on those, and to the second on the rest.
  why: Closing is optional (SUBSET-035 8.7.1.2), but a report is due on each connection that is established (9.3.1.4 c).

- id: trip-cycle-open
  printed: The STM repeats packet STM-18, with no stated cycle or end.
  instead: It sends it at T0, and 5 s and 10 s later.
  why: Each keeps the procedure active for 10 s (SUBSET-035 10.13.1.1), so it lasts until the STM reports CS.

- id: failure-first
  printed: The case may follow 4a.3, for an STM in FA and a commanded emergency brake.
  instead: >-
    The active STM reports FA at T0. The brake and the failure message get 5 s to come, and the driver acknowledges
    the message. The printed T0 is T13, 10 s later, and the brake must stay commanded until then.
  why: 4a.3 ends in level 1 without a brake command. Only level NTC and mode SN give one (SUBSET-035 10.3.3.4).

- id: level-0-in-table
  printed: Telegram B1 lists only level NTC Y, and the driver later selects level 0.
  instead: It also lists level 0, with the lower priority.
  why: The driver can select only the levels of the trackside's table (SUBSET-026 3.18.4.2.5).

- id: selection-at-standstill
  printed: The driver selects level 0 at standstill, 2 s after the brake command.
  instead: The 2 s count from the standstill.
  why: Only a train at walking pace would stand by then, and a level can only be selected at standstill (SUBSET-026 5.10.3.15.1).

- id: trip-cycle-paused
  printed: STM(1) sends packet STM-18 every 2 s from T2 on. Step 6 is one of these, at a time T9 that is left open.
  instead: >-
    It keeps that cycle until the level is selected. It then sends one 1 s after the DMI asks to acknowledge the trip,
    and the last, at T9, 1 s after it is told mode UN.
  why: >-
    The order to FA must answer the first one in UN, and none in TR (SUBSET-035 10.3.2.4 Q16). One that crossed the
    change of mode would leave open which of the two it is.

- id: status-identity
  printed: The table of message 5, which goes to STM(1), has the identity of STM(2).
  instead: It carries that of STM(1).
  why: A message has the NID_STM of the STM on whose connection it travels (SUBSET-058 6.1.4).

- id: objects-until-inactive
  printed: The objects of STM(1) leave the DMI in step 6.
  instead: They may go from the first level change on. The limit is as printed.
  why: They must go when the STM is no longer active (SUBSET-035 13.2.1.2), but 5c.1 of FI 005 prints their deletion at such a border.

- id: extra-watch
  printed: The brake comes on in step 2 and is released in step 6. No row covers the time between.
  instead: The emergency brake must be commanded throughout.
  why: The command lasts until the STM has failed and the train stands (SUBSET-035 10.3.3.3).

- id: failed-stm-closes
  printed: The connections end as not established, though no step closes them.
  instead: They are those of STM(1), which closes them 6 s after its order to FA.
  why: Nothing obliges the on-board to close them. Closing them sooner would delete the STM's objects anyway (SUBSET-035 13.2.1.3).

- id: connections-of-the-stm
  printed: >-
    With the STM under test, its other connections are not relevant at the start. In 4c.1 those to the BIU and the DMI are
    not established, and end unchanged.
  instead: >-
    Those on which it is to report CS must be open, if its profile names them. In 4c.1 the BIU and the DMI are not looked
    at.
  why: >-
    The reports and the closing can be seen only on open connections. Which ones it opens in SL is its own choice
    (SUBSET-035 7.1.1.2, 8.2.1.5).

- id: data-before-sleeping
  printed: The train data is not valid at the start.
  instead: An STM under test has had train data in the preamble, before it is told mode SL.
  why: >-
    The preamble takes it out of CO in mode SB, which needs a data entry (SUBSET-035 8.3.1.3 and 8.3.1.5). No packet tells
    an STM that the data is not valid.

- id: outputs-last
  printed: A brake command, a train command or a display is an output of one step, with no duration.
  instead: It must last until a later step undoes it, or else to the end of the case.
  why: >-
    Each stands for as long as its cause does (SUBSET-035 10.3.3.3 to 10.3.3.8 and 13.2.1.2). A brake that is
    commanded for an instant protects nothing.
