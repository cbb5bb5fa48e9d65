Feature: 5d The driver changes the level from NTC X to NTC Y
  The train stands. STM(1) is active, and STM(2), in Cold Standby, serves the selected level.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5d.1 @onboard @035:8.7.1.2 @035:10.2.1.2-c @035:10.3.2.2-DA>CS @035:10.3.2.2-CS>DA @035:10.3.2.4-B4b
  @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.3.2.7-B4b @035:10.5.1.1-a @035:13.2.1.2 @erratum:reports-out-of-order
  @erratum:objects-until-inactive @erratum:outputs-last
  Scenario: The STMs hand over
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | CS    | BIU, TIU, DMI and JD |
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC Y
    Then within Ts13 of T0 STM(1) is told level NTC Y and mode SN
    And within Ts13 of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    When at T11 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T11 STM(2) is ordered to DA, at T2
    And between T0 and T11 + 5 s the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And between T0 and T11 + 5 s the DMI shows level NTC Y and mode SN
    # Step 3
    When at T3 = T1 + 9 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 4
    And at T3 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then from T3 + 5 s until T3 + 15 s no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And between T3 + 5 s and T3 + 15 s an idle message comes on control of STM(1)
    # Step 5
    When at T2 + 3 s STM(2) reports DA
    Then from T2 + 3 s until T2 + 8 s no order to FA goes to any STM
    # Step 6
    When at T2 + 4 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T2 + 4 s until T2 + 9 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5d.2 @onboard @035:8.7.1.2 @035:10.2.1.2-c @035:10.3.2.2-DA>CS @035:10.3.2.2-CS>DA @035:10.3.2.2-CS>FA
  @035:10.3.2.4-B4b @035:10.3.2.4-A9 @035:10.3.2.4-D16 @035:10.3.2.6 @035:10.3.2.7-B4b @035:10.3.3.4 @035:10.3.3.8
  @035:10.5.1.1-a @035:10.14.1.1 @035:13.2.1.2 @erratum:objects-until-inactive @erratum:limit-from-failure
  @erratum:outputs-last
  Scenario: The new STM does not become active
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | CS    | BIU, TIU, DMI and JD |
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC Y
    Then within Ts13 of T0 STM(1) is told level NTC Y and mode SN
    And within Ts13 of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T2 STM(2) is ordered to DA, at T3
    And between T0 and T2 + 5 s the DMI shows nothing from STM(1), at T22
    And from T22 until the end the DMI shows nothing from STM(1)
    And between T0 and T2 + 5 s the DMI shows level NTC Y and mode SN
    # Step 3
    When at T2 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 4
    And at T2 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then from T2 + 5 s until T2 + 15 s no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And between T2 + 5 s and T2 + 15 s an idle message comes on control of STM(1)
    # Step 5
    Then 5 s to 5 s + Ts23 after T3 STM(2) is ordered to FA, at T13
    And 5 s to 5 s + Ts24 after T3 the DMI reports that STM(2) failed, at T23
    And from T23 until T14 the DMI reports that STM(2) failed
    And between T3 + 5 s and T13 + 5 s the emergency brake is commanded, at T21
    And from T21 until the end the emergency brake is commanded
    # Step 6 @035:10.3.3.8
    When at T14 = T3 + 10 s the driver acknowledges
    Then within Ts22 of T14 the DMI reports that STM(2) is not available, at T24
    And from T24 until the end the DMI reports that STM(2) is not available
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in FA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:5d.3 @onboard @035:10.2.1.2-c @035:10.3.2.2-DA>CS @035:10.3.2.2-DA>FA @035:10.3.2.2-CS>DA @035:10.3.2.4-A9
  @035:10.3.2.4-E16 @035:10.3.2.4-B4b @035:10.3.2.6 @035:10.3.2.7-B4b @035:10.5.1.1-a @035:10.14.1.1 @035:13.2.1.2
  @erratum:objects-until-inactive @erratum:limit-from-failure @erratum:outputs-last
  Scenario: The old STM does not leave Data Available
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | CS    | BIU, TIU, DMI and JD |
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC Y
    Then within Ts13 of T0 STM(1) is told level NTC Y and mode SN
    And within Ts13 of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    And 10 s to 10 s + Ts15 after T1 STM(1) is ordered to FA, at T2
    And 10 s to 10 s + Ts16 after T1 the DMI reports that STM(1) failed, at T22
    And from T22 until the end the DMI reports that STM(1) failed
    And 10 s to 10 s + Ts5 after T1 STM(2) is ordered to DA, at T3
    And between T0 and T2 + 5 s the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And between T0 and T1 + 5 s the DMI shows level NTC Y and mode SN
    # Step 3
    When at T3 + 3 s STM(2) reports DA
    Then from T3 + 3 s until T3 + 8 s no order to FA goes to any STM
    # Step 4
    When at T3 + 4 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T3 + 4 s until T3 + 9 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5d.4 @onboard @035:10.2.1.2-c @035:10.3.2.2-DA>CS @035:10.3.2.2-DA>FA @035:10.3.2.2-CS>FA
  @035:10.3.2.4-B4b @035:10.3.2.4-E16 @035:10.3.2.4-D16 @035:10.3.2.6 @035:10.3.2.7-B4b @035:10.3.3.4
  @035:10.3.3.8 @035:10.5.1.1-a @035:10.14.1.1 @035:13.2.1.2 @erratum:objects-until-inactive
  @erratum:limit-from-failure @erratum:one-failure-at-a-time @erratum:outputs-last
  Scenario: Neither STM obeys its order
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | CS    | BIU, TIU, DMI and JD |
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC Y
    Then within Ts13 of T0 STM(1) is told level NTC Y and mode SN
    And within Ts13 of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    And 10 s to 10 s + Ts15 after T1 STM(1) is ordered to FA, at T2
    And 10 s to 10 s + Ts16 after T1 the DMI reports that STM(1) failed, at T12
    And from T12 until T12 + 1 s the DMI reports that STM(1) failed
    And 10 s to 10 s + Ts5 after T1 STM(2) is ordered to DA, at T3
    And between T0 and T2 + 5 s the DMI shows nothing from STM(1), at T22
    And from T22 until the end the DMI shows nothing from STM(1)
    And between T0 and T1 + 5 s the DMI shows level NTC Y and mode SN
    When at T12 + 1 s the driver acknowledges
    # Step 3
    Then 5 s to 5 s + Ts23 after T3 STM(2) is ordered to FA, at T13
    And 5 s to 5 s + Ts24 after T3 the DMI reports that STM(2) failed, at T23
    And from T23 until T14 the DMI reports that STM(2) failed
    And between T3 + 5 s and T13 + 5 s the emergency brake is commanded, at T21
    And from T21 until the end the emergency brake is commanded
    # Step 4 @035:10.3.3.8
    When at T14 = T3 + 10 s the driver acknowledges
    Then within Ts22 of T14 the DMI reports that STM(2) is not available, at T24
    And from T24 until the end the DMI reports that STM(2) is not available
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in FA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

  @case:5d.5 @onboard @035:10.2.1.2-c @035:10.5.1.1-a @erratum:connections-stay-open @erratum:sender-identity
  Scenario: The active STM also serves the selected level and no STM gets an order
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves       | state | connections          |
      | STM(1) | NTC X, NTC Y | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y        | CS    | BIU, TIU, DMI and JD |
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC Y
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SN, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    And for 10 s after T0 no order goes to STM(1)
    And for 10 s after T0 no order goes to STM(2)
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5d.6 @onboard @035:8.7.1.2 @035:10.2.1.2-c @035:10.3.2.2-DA>CS @035:10.3.2.2-CS>DA @035:10.3.2.4-B4b
  @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.3.2.7-B4b @035:10.3.3.3 @035:10.5.1.1-a @035:10.13.1.1 @035:13.2.1.2
  @erratum:objects-until-inactive @erratum:extra-watch @erratum:limit-not-printed @erratum:outputs-last
  Scenario: The old STM ends its national trip procedure in time
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | CS    | BIU, TIU, DMI and JD |
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    And STM(1) is in its national trip procedure and commands the emergency brake
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC Y
    Then within Ts13 of T0 STM(1) is told level NTC Y and mode SN
    And within Ts13 of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    When at T1 + 4 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    Then from T0 until T11 the emergency brake is commanded
    # Step 3
    When at T11 = T1 + 12 s STM(1) reports CS
    Then within 5 s of T11 STM(2) is ordered to DA, at T2
    And within 5 s of T11 the emergency brake is released, at T22
    And from T22 until the end the emergency brake is not commanded
    And between T0 and T11 + 5 s the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And within 5 s of T11 the DMI does not show the brake symbol, at T23
    And from T23 until the end the DMI does not show the brake symbol
    # Step 4
    When at T1 + 13 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 5
    And at T1 + 14 s STM(1) closes BIU, TIU, DMI and JD
    Then from T1 + 14 s until T1 + 24 s no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And between T1 + 14 s and T1 + 24 s an idle message comes on control of STM(1)
    # Step 6
    When at T2 + 3 s STM(2) reports DA
    Then from T2 + 3 s until T2 + 8 s no order to FA goes to STM(2)
    # Step 7
    When at T2 + 4 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T2 + 4 s until T2 + 9 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5d.7 @onboard @035:10.2.1.2-c @035:10.3.2.2-DA>CS @035:10.3.2.2-DA>FA @035:10.3.2.2-CS>DA
  @035:10.3.2.4-B4b @035:10.3.2.4-F16 @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.3.2.7-B4b @035:10.3.3.3
  @035:10.5.1.1-a @035:10.13.1.1 @035:10.14.1.1 @035:13.2.1.2 @erratum:objects-until-inactive
  @erratum:limit-from-failure @erratum:failed-stm-closes @erratum:outputs-last
  Scenario: The tripped STM falls silent
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | CS    | BIU, TIU, DMI and JD |
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    And STM(1) is in its national trip procedure and commands the emergency brake
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC Y
    Then within Ts13 of T0 STM(1) is told level NTC Y and mode SN
    And within Ts13 of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    And from T0 until T1 + 10 s the emergency brake is commanded
    # Step 2
    And 10 s to 10 s + Ts15 after T1 STM(1) is ordered to FA, at T11
    And 10 s to 10 s + Ts16 after T1 the DMI reports that STM(1) failed, at T22
    And from T22 until the end the DMI reports that STM(1) failed
    And between T0 and T1 + 10 s + Ts16 the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And 10 s to 10 s + Ts16 after T1 the DMI does not show the brake symbol, at T24
    And from T24 until the end the DMI does not show the brake symbol
    And between T1 + 10 s and T11 + 5 s the emergency brake is released, at T23
    And from T23 until the end the emergency brake is not commanded
    And between T1 + 10 s and T11 + 5 s STM(2) is ordered to DA, at T2
    When at T11 + 6 s STM(1) closes BIU, TIU, DMI and JD
    # Step 3
    When at T2 + 3 s STM(2) reports DA
    Then from T2 + 3 s until T2 + 8 s no order to FA goes to STM(2)
    # Step 4
    When at T2 + 4 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T2 + 4 s until T2 + 9 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged
