Feature: 3c The STM that serves an announced level
  STM(1) to STM(4) are the document's X0, X1, X2 and Y. The first two serve NTC X, STM(1) with the
  higher priority. STM(3) is not in the look-up table, and STM(4) is not powered.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC X  | CS    |
      | STM(3) |        | CS    |
      | STM(4) | NTC Y  | NP    |
    And the driver acknowledges nothing by habit

  @case:3c.1 @onboard @035:10.2.1.1 @035:10.2.1.2-b @035:10.3.2.2-A6 @035:10.3.2.4-A6 @035:10.3.2.6 @035:10.11.1.1
  @035:10.11.1.2 @035:10.11.1.3 @026:3.15.6.5 @026:5.10.2.4.1-b @erratum:hs-reported
  Scenario: Airgap data goes to the preferred STM, which is then ordered to Hot Standby
    # Step 1 @035:10.11.1.1 @035:10.11.1.2 @035:10.11.1.3
    When at T0 the train passes a balise group with:
      | balise 2  |                                                             |
      | packet 44 | Q_DIR=1 NID_XUSER=102 NID_NTC=X RAW_BYTE=0xA5 RAW_BYTE=0x3C |
    # The bytes are those of the whole packet 44, which is 56 bits long.
    Then within Ts8 of T0 STM(1) receives:
      | STM-45 | N_LITER=7 M_DATA=44 M_DATA=0x40 M_DATA=0x70 M_DATA=102 M_DATA=X M_DATA=0xA5 M_DATA=0x3C |
    And from T0 + 15 s until T0 + 19 s the airgap data of STM(1) has the odometer reading of the last balise group
    # Step 2
    When at T11 = T0 + 20 s the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T11 STM(1) is ordered to HS, at T12
    When at T12 + 3 s STM(1) reports HS
    # Step 3
    When at T0 + 25 s the driver acknowledges
    Then from T0 + 25 s until T0 + 30 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in HS
    And in the end STM(2) is in CS
    And in the end STM(3) is in CS
    And in the end STM(4) is in NP
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3c.2 @onboard @035:10.2.1.1 @035:10.2.1.2-a @035:10.3.2.2-A6 @035:10.3.2.4-A6 @035:10.3.2.6 @026:5.10.2.4.1-b
  @erratum:hs-reported
  Scenario: The STM with the higher priority is ordered to Hot Standby
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T0 STM(1) is ordered to HS, at T11
    When at T11 + 3 s STM(1) reports HS
    # Step 2
    When at T0 + 5 s the driver acknowledges
    Then from T0 + 5 s until T0 + 10 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in HS
    And in the end STM(2) is in CS
    And in the end STM(3) is in CS
    And in the end STM(4) is in NP
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3c.3 @onboard @035:10.2.1.1 @035:10.2.1.2-a @035:10.12.1.3 @026:5.10.2.4.1-b
  Scenario: The STM of the only announced level is not powered, so its border is a stop
    # Step 1 @035:10.12.1.3
    When at T0 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=200 N_ITER=0 |
    Then within Ts3 of T0 the DMI shows target speed 0 km/h
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in CS
    And in the end STM(3) is in CS
    And in the end STM(4) is in NP
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3c.4 @onboard @035:10.2.1.1 @035:10.2.1.2-a @035:10.3.2.2-A6 @035:10.3.2.4-A6 @026:5.10.2.4.1-b
  @erratum:hs-reported
  Scenario: A level that is not in the look-up table goes to the STM with its number
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767            |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                              |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                                 |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0                   |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=200 M_LEVELTR=NTC NID_NTC=STM(3) L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                          |
    Then within 5 s of T0 STM(3) is ordered to HS, at T11
    When at T11 + 3 s STM(3) reports HS
    # Step 2
    When at T0 + 5 s the driver acknowledges
    Then from T0 + 5 s until T0 + 10 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in CS
    And in the end STM(3) is in HS
    And in the end STM(4) is in NP
    And in the end the level is 1 and the mode is FS
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged
