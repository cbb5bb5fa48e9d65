# Where the features depart from SUBSET-074-2-03 3.1.0.

- id: border-further
  printed: The border and its acknowledgement area are announced with 200 m.
  instead: Both are 250 m in 3b and 3j.1, and 300 m in 3a.2 and 3g.
  why: >-
    The on-board changes level when its front end passes the announced place (SUBSET-026 5.10.1.5). In 3b and 3j.1 that
    would be before the group that is meant to cause it. In 3a.2 and 3g the level is not to change there at all.

- id: no-second-order
  printed: Step 3 forbids an order to FA from T1 + 11 s, while step 2 allows it until T1 + 15 s.
  instead: Step 3 forbids only an order that follows the one of step 2.
  why: Otherwise an on-board that meets step 2 could fail step 3.

- id: installed-but-off
  printed: STM Y is not installed, and its state is NP.
  instead: It is installed and not powered.
  why: The max speed of 0 applies only to an STM that is connected or known as installed (SUBSET-035 10.12.1.3).

- id: limit-not-printed
  printed: The announcement and the target speed on the DMI have no time limit.
  instead: The announcement gets 5 s, and the target speed Ts3.
  why: Without a limit a check cannot fail. The delay table defines Ts3 for that target speed, and 5 s is the document's usual limit.

- id: level-acknowledged
  printed: No step acknowledges the level transition.
  instead: The driver does so when the DMI asks.
  why: The request is due (SUBSET-026 5.10.4.1). Left open, it hides later ones, and after the border it brings on the service brake (5.10.4.2).

- id: failed-without-order
  printed: The STM ends in FA.
  instead: The DMI must report its failure.
  why: After a final disconnection no order reaches it, so nothing else shows that the on-board takes it as failed.

- id: x-for-z
  printed: The telegram and the end conditions name NTC X.
  instead: The level is NTC Z.
  why: The step and the configuration name NTC Z, and no other STM is installed.

- id: order-code
  printed: The order to CO has the value 3, and the step's description speaks of HS.
  instead: The order is to CO, with the value 2.
  why: The header, the step's input and Ts15 all say CO. In SUBSET-058, 3 is the order to DE.

- id: speeds-in-sight
  printed: >-
    The DMI shows max speeds of 180 km/h and 60 km/h as the target speed, and a system speed of 170 km/h as the
    permitted speed, to a train at 36 km/h.
  instead: >-
    The max speed of 180 km/h becomes 35 km/h, and that of 60 km/h becomes 30 km/h. The system speed of 170 km/h becomes
    35 km/h in 3b.3 and 40 km/h in 3e.1. The printed speeds of 30 km/h stay.
  why: >-
    A target above the train's speed is not displayed (SUBSET-026 3.13.10.4.2 and 3.13.10.6.1), so an on-board that ignored
    the printed values would look the same. A max speed starts only at the border (SUBSET-035 10.12.1.1), so it cannot show
    as the permitted speed instead. In 3b.3 the system speed starts further ahead too, and in 3e.1 it would show only on a
    train that may exceed 170 km/h. A faster train is no way out: the profile's train may be limited to less, and the
    printed times, distances and brake commands all rest on 36 km/h.

- id: speeds-in-turn
  printed: Both speeds are sent at T0 + 8 s. Once they are deleted, the target and the permitted speed are 200 km/h.
  instead: >-
    The max speed follows 0.5 s after the DMI shows the system speed. Afterwards there is no target speed, and the
    permitted speed is from 45 to 200 km/h.
  why: >-
    The braking curve to the max speed would hide the system speed. A target of 200 km/h is not displayed, and the train's
    own maximum may cap the permitted speed.

- id: group-waits
  printed: The balise group that ends the display of a speed comes at a fixed time, in 3b.3 only 2 s after that speed is sent.
  instead: If the display or the service brake comes later, the group follows it by 0.5 s, and the steps after it move with it.
  why: The supplier may declare longer delays than the printed times leave room for.

- id: report-after-order
  printed: The STM reports DA at T0 + 23 s, and the watch for an order to FA is on the TIU.
  instead: It reports 3 s after its order, and the watch is on the control connection.
  why: The order may come as late as T0 + 25 s, and orders go only over that connection.

- id: failure-first
  printed: The DMI reports the STM as not available within Ts21 of the time-out.
  instead: It must first report the failure, within Ts23 of the order to FA. The driver acknowledges that after 1 s, and the other message must be there Ts21 later.
  why: The failure is due too (SUBSET-035 10.14.1.1), and its request hides the other message, as 3a.6, 3a.8 and 3i.1 allow.

- id: driver-prepares
  printed: The driver selects a level, with no step before it. In 3d that is at the moment when the desk opens.
  instead: >-
    The driver first opens the level window. In 3d the driver also enters the driver ID, and in 3d.1 acknowledges the
    failure, so the selection and the next step come 12 s later. That is tried before and after the driver ID, since a
    DMI may hold the request until its start-up has ended (ERA_ERTMS_015560 11.7.1.8).
  why: The DMI offers the levels only then (SUBSET-026 5.4.3.2).

- id: hs-reported
  printed: The STM ends in HS, but no step has it report that.
  instead: It reports HS 3 s after its order.
  why: Otherwise it would be ordered to FA after 10 s (SUBSET-035 10.3.2.4 C16).

- id: cs-reported
  printed: STM X0 does not answer its order to CS.
  instead: It reports CS before it disconnects.
  why: Otherwise it would count as failed (SUBSET-035 10.3.2.4 C16), which is the subject of 3d.1.

- id: ends-in-sb
  printed: The mode ends as SN.
  instead: It ends as SB.
  why: Diagram D ends so, no step starts the mission, and in SN the STM would be ordered to DA (SUBSET-035 10.3.2.4 A9).

- id: message-slips
  printed: >-
    Some message tables have the wrong direction (3a.3, 3e.1, 3f.1, 3g, 3h, 3j.1), function (3g), variable or width (3f.1,
    3g, 3h.2) or receiver (3d, EC4). In 3d a status for level 1 has NID_NTC, 3h.2 codes mode UN as 7 and as 2, and
    step 5 of 3j.1 names the report of HS for that of DA.
  instead: >-
    Each message is the one that its step describes, laid out as in SUBSET-058. In 3g the report of CS goes on every
    connection that is open.
  why: The steps agree with SUBSET-035 9.3.1.4 c, 10.3.2.4, 10.5.1.1 and 11.1.1.1.

- id: order-alone
  printed: Step 4 lists packets 12, 21, 27 and 41, but the telegram's table has only packet 41.
  instead: The group has only packet 41.
  why: No values are given for the others, and the authority of step 1 still holds.

- id: stop-in-10-s
  printed: The train stops from 36 km/h within 10 s, at 0.5 m/s².
  instead: It slows at 1 m/s², as in 3h.
  why: At 0.5 m/s² it would take 20 s, and still move when the direction controller goes to neutral.

- id: standstill-signalled
  printed: The odometer shows standstill within 10 s of the start of braking, or in 3b.9 within 1 s of the stop.
  instead: It has 11.35 s, or in 3b.9 1.35 s.
  why: >-
    The train itself takes the whole 10 s. The next report may be made 500 ms later, and be 850 ms old on the bus
    (SUBSET-059 5.2.11.4).

- id: request-after-version
  printed: The button request goes with the opening of the DMI connection at T0 + 8 s, and the other requests follow a second apart.
  instead: They count from the on-board's version on that connection.
  why: The connection is not established before that, and the version may take 5 s.

- id: end-state-of-steps
  printed: >-
    In the end, the connections are open in 3g.1, they are as at the start and the direction controller is in neutral
    in 3g.2, and the train still moves in 3h.1.
  instead: The connections are closed in 3g.1 and open in 3g.2, the controller is in forward, and the train stands.
  why: The steps leave them so.

- id: cab-active
  printed: No cab is active at the start, and the case lists telegrams B1 and B2, the first with a stop signal.
  instead: Cab A is active, and those telegrams are not sent.
  why: Mode FS needs an open desk, the end conditions have it, and no step names the telegrams.

- id: stop-beyond-group
  printed: The border is announced 200 m ahead, where the group lies, and its target speed of 0 is visible from T0.
  instead: >-
    It is announced 400 m ahead, or further for a train that needs longer to brake than one of 200 m and 135 %. The
    target speed must be visible for the last 2 s before the group.
  why: >-
    A train that runs up to that target at 36 km/h gets the emergency brake for overspeed, which would hide the command
    that step 2 expects (SUBSET-035 10.3.3.4).

- id: fa-report-optional
  printed: The STM ends in FA, but its report of that is optional, and the case has no other output.
  instead: The report stays optional. An order to CS follows 5 s after the order to FA, and the STM must not obey it.
  why: >-
    Silence alone does not tell a failed STM from one that ignored the order. One that is still in CO would report CS
    within 10 s (SUBSET-035 9.2.1.2 4a and 10.3.2.4 C16).

- id: outputs-last
  printed: A brake command, a train command or a display is an output of one step, with no duration.
  instead: It must last until a later step undoes it, or else to the end of the case.
  why: >-
    Each stands for as long as its cause does (SUBSET-035 10.3.3.3 to 10.3.3.8 and 13.2.1.2). A brake that is
    commanded for an instant protects nothing.
