Feature: 3e An announcement of level 1 replaces that of NTC X
  V_STMMAX and V_STMSYS count in 5 km/h, and D_STMSYS in 10 m.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And these STMs are installed:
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
    Then within 1.5 s of T0 STM(1) is ordered to HS
    # Step 2
    When at T0 + 5 s STM(1) reports HS
    Then from T0 + 5 s until T0 + 10 s no order to FA goes to STM(1)
    # Step 3
    When at T0 + 7 s the driver acknowledges
    Then from T0 + 7 s until T0 + 12 s no order to FA goes to STM(1)

  @case:3e.1 @onboard @035:10.3.2.2-A6 @035:10.3.2.2-J4a @035:10.3.2.4-A6 @035:10.3.2.4-J4a @035:10.3.2.6
  @035:10.3.2.7-J4a @035:10.12.1.6 @erratum:speeds-in-sight @erratum:speeds-in-turn @erratum:group-waits
  @erratum:message-slips @erratum:outputs-last
  Scenario: The STM goes back to Cold Standby, and its speeds are dropped
    Given the case holds only if T13 comes by T0 + 169 m
    # Step 4
    When at T11 = T14 + 0.5 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=7      |
    Then within Ts4 of T11 the DMI shows target speed 35 km/h, at T15
    # Step 5
    When at T12 = T0 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS        |
      | STM-17 | V_STMSYS=8 D_STMSYS=20 |
    Then within Ts5 of T12 the DMI shows permitted speed 40 km/h, at T14
    # Step 6 @035:10.3.2.4-J4a @035:10.12.1.6
    When T13 is the later of T0 + 15 s and T15 + 0.5 s
    And at T13 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767         |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                           |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                              |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0                |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=L1 L_ACKLEVELTR=200 N_ITER=1 M_LEVELTR=L0 |
      |           | L_ACKLEVELTR=200                                                                    |
    Then within 1.5 s of T13 STM(1) is ordered to U-CS
    And within 5 s of T13 the DMI shows no target speed, at T16
    And from T16 until the end the DMI shows no target speed
    And within 5 s of T13 the DMI shows permitted speed 45 to 200 km/h, at T17
    And from T17 until the end the DMI shows permitted speed 45 to 200 km/h
    # Step 7
    When at T13 + 3 s STM(1) reports CS
    Then from T13 + 3 s until T13 + 8 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3e.2 @onboard @035:10.3.2.2-A6 @035:10.3.2.2-J4a @035:10.3.2.2-C16 @035:10.3.2.4-A6 @035:10.3.2.4-J4a
  @035:10.3.2.4-C16 @035:10.3.2.6 @035:10.3.2.7-J4a @035:10.12.1.6 @erratum:order-alone
  Scenario: The STM does not go back to Cold Standby
    # Step 4 @035:10.3.2.4-J4a
    When at T11 = T0 + 10 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=L1 L_ACKLEVELTR=200 N_ITER=1 M_LEVELTR=L0 |
      |           | L_ACKLEVELTR=200                                                                    |
    Then within Ts9 of T11 STM(1) is ordered to U-CS, at T1
    # Step 5 @035:10.3.2.4-C16
    And 10 s to 15 s after T1 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged
