Feature: 3a A level NTC is announced or entered from level 1
  STM(1) serves the level ahead, unless a scenario says otherwise. Where the order lists level 0
  second, the on-board has a level to fall back on.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h

  @case:3a.1 @onboard @035:10.1.1.3 @035:10.2.1.2-a @035:10.3.2.2-A6 @035:10.3.2.4-A6 @035:10.3.2.6
  Scenario: The announced STM goes to Hot Standby in time
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    And the driver acknowledges nothing by habit
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T0 STM(1) is ordered to HS, at T1
    # Step 2
    When at T1 + 5 s STM(1) reports HS
    Then from T1 + 5 s until T1 + 10 s no order to FA goes to STM(1)
    # Step 3
    When at T1 + 7 s the driver acknowledges
    Then from T1 + 7 s until T1 + 12 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in HS
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3a.2 @onboard @035:10.1.1.3 @035:10.2.1.2-a @035:10.3.2.2-A6 @035:10.3.2.2-C16 @035:10.3.2.4-A6
  @035:10.3.2.4-C16 @035:10.3.2.6 @erratum:border-further @erratum:no-second-order
  Scenario: The announced STM does not answer
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    And the driver acknowledges nothing by habit
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=300 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=300 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=300                                                     |
    Then within 5 s of T0 STM(1) is ordered to HS, at T1
    # Step 2 @035:10.3.2.4-C16
    And 10 s to 15 s after T1 STM(1) is ordered to FA, at T11
    # Step 3
    When at T1 + 11 s the driver acknowledges
    And T12 is the later of T1 + 11 s and T11 + 0.1 s
    Then from T12 until T1 + 16 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3a.4 @onboard @035:10.2.1.2-a @035:10.12.1.3 @erratum:installed-but-off @erratum:limit-not-printed
  @erratum:outputs-last
  Scenario: The only announced level has no working STM, so its border is a stop
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC Y  | NP    |
    And the driver acknowledges nothing by habit
    And the train follows the steps, whatever the brake commands
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=200 N_ITER=0 |
    Then within 5 s of T0 the DMI announces level NTC Y
    # Step 2 @035:10.12.1.3
    And within Ts3 of T0 the DMI shows target speed 0 km/h, at T11
    And from T11 until the end the DMI shows target speed 0 km/h
    # Step 3
    When at T0 + 7 s the driver acknowledges
    Then from T0 + 7 s until T0 + 12 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in NP
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3a.5 @onboard @035:10.3.2.2-A9 @035:10.3.2.4-A9 @035:10.3.2.6 @erratum:level-acknowledged
  Scenario: The STM becomes active at a border that was not announced
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T0 STM(1) is ordered to DA, at T1
    And within 5 s of T0 STM(1) is told level NTC X and mode SN
    # Step 2
    When at T1 + 3 s STM(1) reports DA
    Then from T1 + 3 s until T1 + 8 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3a.6 @onboard @035:4.1.1.4 @035:10.3.2.2-A9 @035:10.3.2.2-H16 @035:10.3.2.4-A9 @035:10.3.2.4-H16 @035:10.3.3.4
  @035:10.3.3.8 @035:10.14.1.1 @erratum:level-acknowledged @erratum:failed-without-order @erratum:outputs-last
  Scenario: The active STM disconnects for good
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T0 STM(1) is ordered to DA, at T1
    And within 5 s of T0 STM(1) is told level NTC X and mode SN
    # Step 2
    When at T11 = T1 + 3 s STM(1) finally closes control
    Then within 5 s of T11 the emergency brake is commanded, at T13
    And from T13 until the end the emergency brake is commanded
    And within Ts23 of T11 the DMI reports that STM(1) failed
    # Step 3 @035:10.3.3.8
    When at T12 = T1 + 10 s the driver acknowledges
    Then within Ts22 of T12 the DMI reports that STM(1) is not available, at T14
    And from T14 until the end the DMI reports that STM(1) is not available
    # End conditions
    And in the end the level is NTC X and the mode is SN
    And in the end the train data and train inputs are unchanged

  @case:3a.7 @onboard @035:10.3.3.4 @035:10.3.3.5 @035:10.3.3.8 @035:10.14.1.2 @erratum:level-acknowledged
  @erratum:x-for-z
  Scenario: The train enters the level of an isolated STM unhindered
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC Z  | NP    |
    And STM(1) is isolated
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Z L_ACKLEVELTR=200 N_ITER=0 |
    Then for 5 s after T0 no order goes to STM(1)
    And for 5 s after T0 the emergency or service brake is not commanded
    And for 5 s after T0 the DMI does not report that STM(1) failed
    And for 5 s after T0 the DMI does not report that STM(1) is not available
    # End conditions
    And in the end STM(1) is in NP
    And in the end the level is NTC Z and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3a.8 @onboard @035:4.1.1.4 @035:10.3.2.2-H16 @035:10.3.2.4-H16 @035:10.3.2.6 @035:10.3.3.4 @035:10.3.3.6-e
  @035:10.3.3.8 @035:10.14.1.1 @erratum:level-acknowledged @erratum:failed-without-order @erratum:outputs-last
  Scenario: The active STM disconnects for good and is then isolated
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T0 STM(1) is ordered to DA, at T1
    And within 5 s of T0 STM(1) is told level NTC X and mode SN
    # Step 2
    When at T11 = T1 + 3 s STM(1) finally closes control
    Then within 5 s of T11 the emergency brake is commanded, at T14
    And from T14 until T13 the emergency brake is commanded
    And within Ts23 of T11 the DMI reports that STM(1) failed
    # Step 3 @035:10.3.3.8
    When at T12 = T1 + 10 s the driver acknowledges
    Then within Ts22 of T12 the DMI reports that STM(1) is not available
    # Step 4 @035:10.3.3.6-e @035:10.3.3.8
    When at T13 = T1 + 15 s the isolation input of STM(1) is set
    Then within Ts18 of T13 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    And within 5 s of T13 the DMI does not report that STM(1) is not available, at T16
    And from T16 until the end the DMI does not report that STM(1) is not available
    # End conditions
    And in the end the level is NTC X and the mode is SN
    And in the end the train data and train inputs are unchanged
