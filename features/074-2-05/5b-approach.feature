Feature: 5b Between the announcement and the border
  STM(1) is active and STM(2), in Hot Standby, asks for speed limits. V_STMMAX and V_STMSYS count
  in 5 km/h and D_STMSYS in 10 m. In 5b.3 and 5b.4 the announced border lies 50 m beyond the
  balise group, so that a limit which the on-board should have dropped would bring the brake on.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5b.1 @onboard @035:8.6.1.2 @035:8.6.1.3 @035:10.12.1.1 @035:10.12.1.3 @035:10.14.1.1
  @erratum:target-speed-hidden @erratum:report-variable @erratum:no-cs-report @erratum:limit-not-printed
  @erratum:outputs-last
  Scenario: The announced STM fails, so its max speed is zero at the border
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | DMI         |
      | STM(2) | NTC Y  | HS    |             |
    And a transition to level NTC Y is announced 650 m ahead, and acknowledged
    # Step 1
    When at T0 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                |
      | STM-43 | Q_SCALE=1 V_PERMIT=160 V_TARGET=32 V_RELEASE=1023 V_INTERV=165 D_TARGET=5000   |
      |        | M_COLOUR_SP=1 M_COLOUR_PS=0 Q_DISPLAY_PS=01b M_COLOUR_TS=0 Q_DISPLAY_TS=00b    |
      |        | M_COLOUR_RS=0 Q_DISPLAY_RS=00b M_COLOUR_IS=0 Q_DISPLAY_IS=00b Q_DISPLAY_TD=00b |
    Then within Ts7 of T0 the DMI shows permitted speed 160 km/h and no target speed from STM(1)
    # Step 2
    When at T1 = T0 + 100 m STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=24     |
    Then from T1 until T11 the DMI shows permitted speed 160 km/h from STM(1)
    # Step 3
    When at T11 = T1 + 0.5 s STM(2) sends:
      | STM-15 | NID_STMSTATE=HS          |
      | STM-17 | V_STMSYS=28 D_STMSYS=500 |
    Then from T11 until T2 the DMI shows permitted speed 160 km/h from STM(1)
    # Step 4 @035:10.14.1.1
    When at T2 = T1 + 100 m STM(2) reports FA
    Then within 5 s of T2 the DMI reports that STM(2) failed, at T21
    And from T21 until the end the DMI reports that STM(2) failed
    # Step 5
    When at T3 = T2 + 200 m the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T3 STM(1) is told level NTC Y and mode SN
    And within 5 s of T3 STM(1) is ordered to C-CS
    And within 5 s of T3 the emergency brake is commanded, at T22
    And from T22 until the end the emergency brake is commanded
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in FA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5b.2 @onboard @035:8.6.1.2 @035:8.6.1.3 @035:10.12.1.1 @erratum:target-speed-hidden
  @erratum:sender-identity @erratum:no-cs-report @erratum:outputs-last
  Scenario: The latest max speed is supervised from the border on
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | DMI         |
      | STM(2) | NTC Y  | HS    |             |
    And a transition to level NTC Y is announced 650 m ahead, and acknowledged
    # Step 1
    When at T0 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                |
      | STM-43 | Q_SCALE=1 V_PERMIT=160 V_TARGET=32 V_RELEASE=1023 V_INTERV=165 D_TARGET=5000   |
      |        | M_COLOUR_SP=1 M_COLOUR_PS=0 Q_DISPLAY_PS=01b M_COLOUR_TS=0 Q_DISPLAY_TS=00b    |
      |        | M_COLOUR_RS=0 Q_DISPLAY_RS=00b M_COLOUR_IS=0 Q_DISPLAY_IS=00b Q_DISPLAY_TD=00b |
    Then within Ts7 of T0 the DMI shows permitted speed 160 km/h and no target speed from STM(1)
    # Step 2
    When at T1 = T0 + 100 m STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=24     |
    Then from T1 until T11 the DMI shows permitted speed 160 km/h, no target speed and no target distance from STM(1)
    # Step 3
    When at T11 = T1 + 0.5 s STM(2) sends:
      | STM-15 | NID_STMSTATE=HS          |
      | STM-17 | V_STMSYS=28 D_STMSYS=500 |
    Then from T11 until T2 the DMI shows permitted speed 160 km/h, no target speed and no target distance from STM(1)
    # Step 4
    When at T2 = T1 + 100 m STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=12     |
    Then from T2 until T12 the DMI shows permitted speed 160 km/h, no target speed and no target distance from STM(1)
    # Step 5
    When at T12 = T2 + 0.5 s STM(2) sends:
      | STM-15 | NID_STMSTATE=HS          |
      | STM-17 | V_STMSYS=10 D_STMSYS=500 |
    Then from T12 until T3 the DMI shows permitted speed 160 km/h, no target speed and no target distance from STM(1)
    # Step 6
    When at T3 = T2 + 200 m the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T3 STM(1) is told level NTC Y and mode SN
    And within 5 s of T3 STM(1) is ordered to C-CS, at T4
    And within 5 s of T3 STM(2) is told level NTC Y and mode SN
    And within 5 s of T3 the emergency brake is commanded, at T21
    And from T21 until the end the emergency brake is commanded
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in HS
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5b.3 @onboard @035:8.6.1.2 @035:10.12.1.1 @erratum:target-speed-hidden
  Scenario: An announcement of another level NTC drops the max speed
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | DMI         |
      | STM(2) | NTC Y  | HS    |             |
    And a transition to level NTC Y is announced 250 m ahead, and acknowledged
    # Step 1
    When at T0 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                |
      | STM-43 | Q_SCALE=1 V_PERMIT=160 V_TARGET=32 V_RELEASE=1023 V_INTERV=165 D_TARGET=5000   |
      |        | M_COLOUR_SP=1 M_COLOUR_PS=0 Q_DISPLAY_PS=01b M_COLOUR_TS=0 Q_DISPLAY_TS=00b    |
      |        | M_COLOUR_RS=0 Q_DISPLAY_RS=00b M_COLOUR_IS=0 Q_DISPLAY_IS=00b Q_DISPLAY_TD=00b |
    Then within Ts7 of T0 the DMI shows permitted speed 160 km/h and no target speed from STM(1)
    # Step 2
    When at T1 = T0 + 100 m STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=24     |
    Then from T1 until T11 the DMI shows permitted speed 160 km/h from STM(1)
    # Step 3
    When at T11 = T1 + 0.5 s STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=12     |
    Then from T11 until T2 the DMI shows permitted speed 160 km/h from STM(1)
    # Step 4
    When at T2 = T1 + 100 m the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Z L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T2 STM(2) is ordered to U-CS, at T3
    And for 5 s after T2 the emergency brake is not commanded
    # Step 5
    When at T3 + 5 s STM(2) reports CS
    Then from T3 + 5 s until T3 + 10 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5b.4 @onboard @035:8.6.1.2 @035:10.12.1.1 @erratum:target-speed-hidden @erratum:border-too-near
  Scenario: An announcement of level 1 drops the max speed
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | DMI         |
      | STM(2) | NTC Y  | HS    |             |
    And a transition to level NTC Y is announced 350 m ahead, and acknowledged
    # Step 1
    When at T0 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                |
      | STM-43 | Q_SCALE=1 V_PERMIT=160 V_TARGET=32 V_RELEASE=1023 V_INTERV=165 D_TARGET=5000   |
      |        | M_COLOUR_SP=1 M_COLOUR_PS=0 Q_DISPLAY_PS=01b M_COLOUR_TS=0 Q_DISPLAY_TS=00b    |
      |        | M_COLOUR_RS=0 Q_DISPLAY_RS=00b M_COLOUR_IS=0 Q_DISPLAY_IS=00b Q_DISPLAY_TD=00b |
    Then within Ts7 of T0 the DMI shows permitted speed 160 km/h and no target speed from STM(1)
    # Step 2
    When at T1 = T0 + 100 m STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=24     |
    Then from T1 until T2 the DMI shows permitted speed 160 km/h from STM(1)
    # Step 3
    When at T2 = T1 + 100 m STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=12     |
    Then from T2 until T3 the DMI shows permitted speed 160 km/h from STM(1)
    # Step 4
    When at T3 = T2 + 100 m the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=L1 L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T3 STM(2) is ordered to U-CS, at T4
    And for 5 s after T3 the emergency brake is not commanded
    # Step 5
    When at T4 + 5 s STM(2) reports CS
    Then from T4 + 5 s until T4 + 10 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged
