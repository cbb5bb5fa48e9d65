Feature: 4g Two level transitions during a national trip procedure
  STM(1) stays in its procedure past the border to NTC Y, and on into level 0. STM(2) has sent no max speed.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:4g.1 @onboard @035:10.3.2.2-DA>CS @035:10.3.2.2-DA>FA @035:10.3.2.2-HS>CS @035:10.3.2.4-A4b @035:10.3.2.4-Q16
  @035:10.3.2.4-G4a @035:10.3.2.6 @035:10.3.2.7-A4b @035:10.3.2.7-G4a @035:10.3.3.3 @035:10.5.1.1-a @035:13.2.1.2
  @026:4.6.3-38 @026:4.6.3-62 @erratum:level-0-in-table @erratum:selection-at-standstill @erratum:trip-cycle-paused
  @erratum:status-identity @erratum:objects-until-inactive @erratum:extra-watch @erratum:silence-after-failure
  @erratum:failed-stm-closes @erratum:outputs-last
  Scenario: The STM that is still tripped in mode UN is ordered to FA
    Given the on-board is in level NTC X and mode SN, with the train moving at 9 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    |                      |
    And a transition to level NTC Y is announced 200 m ahead, and acknowledged
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                               |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 |
      |           | N_ITER=1 M_LEVELTR=0 L_ACKLEVELTR=0                                    |
    Then within Ts0 of T0 STM(1) is told level NTC Y and mode SN
    And within Ts0 of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    When at T2 = T1 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    Then within 1 s of T2 the emergency brake is commanded, at T3
    And from T3 until T9 the emergency brake is commanded
    When at T2 + 2 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    And at T2 + 4 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    And at T2 + 6 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    And at T2 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 3
    Then within 7 s of T2 the train is at standstill, at T11
    When at T11 + 1 s the driver opens the level window
    And at T4 = T11 + 2 s the driver selects level 0
    Then within Ts1 of T4 the DMI asks to acknowledge the mode, at T5
    And within 5 s of T4 STM(1) is told level 0 and mode TR
    And within 5 s of T4 STM(2) is told level 0 and mode TR
    And within 5 s of T4 STM(2) is ordered to U-CS, at T6
    When at T5 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 4
    When at T7 = T6 + 1 s STM(2) reports CS
    # Step 5
    When at T8 = T5 + 2 s the driver acknowledges
    Then within 5 s of T8 STM(1) is told level 0 and mode UN, at T12
    And within 5 s of T8 STM(2) is told level 0 and mode UN
    # Step 6
    When at T9 = T12 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    Then within 5 s of T9 STM(1) is ordered to FA, at T13
    And from T13 + 100 ms until T13 + 5 s no order goes to STM(1)
    And for 5 s after T13 STM(1) receives no STM-5
    And between T0 and T9 + 5 s the DMI shows nothing from STM(1), at T14
    And from T14 until the end the DMI shows nothing from STM(1)
    And within 5 s of T9 the DMI reports that STM(1) failed
    And within 5 s of T9 the emergency brake is released, at T15
    When at T13 + 6 s STM(1) closes BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 0 and the mode is UN
    And in the end STM(2) is in CS
    And in the end the train is at standstill
    And from T15 until the end the emergency brake is released
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged
