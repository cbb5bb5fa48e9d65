Feature: 12c Shunting and override after a transition to level NTC is announced
  Of the modes that the document offers, each case starts in FS. Marks from T11 on are ours.

  @case:12c.1 @onboard @035:10.3.2.2-HS>CS @035:10.3.2.4-I4a @035:10.3.2.7 @erratum:limit-not-printed
  Scenario: Shunting sends the STM in Hot Standby back to CS
    Given the on-board is in level 1 and mode FS, with the train moving at 18 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC Y  | CS    |
    # Step 1
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                         |
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767      |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                        |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                           |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0             |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within 1.5 s of T0 STM(1) is ordered to HS, at T1
    # Step 2
    When at T2 = T1 + 3 s STM(1) reports HS
    # Step 3
    When T3 is T2 + 5 s
    # Step 4
    And at T3 the train goes to 0 km/h at 1 m/s²
    # Step 5
    When at T4 = T3 + 7 s the driver selects shunting
    Then within Ts2 of T4 STM(1) is told level 1 and mode SH
    And within Ts2 of T4 STM(1) is ordered to U-CS, at T5
    # Step 6
    When at T6 = T5 + 3 s STM(1) reports CS
    Then for 10 s after T6 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is SH
    And in the end the train is at standstill
    And in the end the emergency brake is not commanded
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged

  @case:12c.1 @stm @035:9.2.1.1-HS>CS @035:9.2.1.2-4a
  Scenario: The STM goes from Hot Standby to CS for shunting
    Given the on-board is in level 1 and mode FS, with the train moving at 18 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS, at T1
    # Step 2
    When T2 is T1 + 5 s
    # Step 3
    And at T2 the train goes to 0 km/h at 1 m/s²
    # Step 4
    When at T3 = T2 + 7 s STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=U-CS  |
      | STM-5  | M_LEVEL=L1 M_MODESTM=SH |
    Then within 10 s of T3 STM(1) reports CS
    # End conditions
    And in the end STM(1) is in CS

  @case:12c.2 @onboard @035:10.3.2.2-DA>CS @035:10.3.2.4-I4a @035:10.3.2.7 @erratum:limit-not-printed
  @erratum:border-beyond-group @erratum:standstill-first @erratum:shunting-code @erratum:request-first
  @erratum:outputs-last @erratum:starts-in-fs
  Scenario: Shunting beyond the border sends the active STM to CS
    Given the on-board is in level 1 and mode FS, with the train moving at 144 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC Y  | CS    |
    And the driver acknowledges nothing by habit
    # Step 1
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                         |
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767      |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                        |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                           |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0             |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2500 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within 1.5 s of T0 STM(1) is ordered to HS, at T1
    # Step 2
    When at T2 = T1 + 3 s STM(1) reports HS
    Then for 10 s after T2 no order to FA goes to STM(1)
    # Step 3
    When at T3 = T2 + 47 s the train passes a balise group with:
      | header    | Q_LINK=1                                                                        |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within Ts4 of T3 the DMI asks to acknowledge the level, at T11
    And from T11 until T5 the DMI asks to acknowledge the level
    And within 1.5 s of T3 STM(1) is ordered to DA, at T4
    And within Ts2 of T3 STM(1) is told level NTC X and mode SN
    # Step 4
    When T5 is the later of T3 + 3 s and T11 + 0.5 s
    And at T5 the driver acknowledges
    Then within 5 s of T5 the DMI does not ask to acknowledge the level, at T21
    And from T21 until the end the DMI does not ask to acknowledge the level
    # Step 5
    When at T6 = T4 + 3 s STM(1) reports DA
    Then for 10 s after T6 no order to FA goes to STM(1)
    # Step 6
    When T7 is T6 + 5 s
    # Step 7
    And at T7 the train goes to 0 km/h at 1 m/s²
    # Step 8
    When at T8 = T7 + 42 s the driver selects shunting
    Then within Ts2 of T8 STM(1) is told level NTC X and mode SH
    And within Ts2 of T8 STM(1) is ordered to U-CS, at T9
    # Step 9
    When at T10 = T9 + 3 s STM(1) reports CS
    Then for 10 s after T10 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is NTC X and the mode is SH
    And in the end the train is at standstill
    And in the end the emergency brake is not commanded
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged

  @case:12c.2 @stm @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @erratum:limit-not-printed @erratum:shunting-code
  @erratum:starts-in-fs
  Scenario: The STM becomes active, and goes to CS for shunting
    Given the on-board is in level 1 and mode FS, with the train moving at 144 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS, at T1
    When at T2 = T1 + 50 s STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=DA               |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SN |
    Then within 5 s of T2 STM(1) reports DA, at T3
    # Step 2
    When T4 is T3 + 5 s
    # Step 3
    And at T4 the train goes to 0 km/h at 1 m/s²
    # Step 4
    When at T5 = T4 + 50 s STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=U-CS             |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SH |
    Then within 10 s of T5 STM(1) reports CS
    # End conditions
    And in the end STM(1) is in CS

  @case:12c.3 @onboard @035:10.3.2.2-HS>CS @035:10.3.2.4-G4a @035:10.3.2.7 @erratum:limit-not-printed
  @erratum:override-while-moving @erratum:report-after-order @erratum:starts-in-fs
  Scenario: Override deletes the announcement, and the STM stays in Hot Standby until the override ends
    Given the on-board is in level 1 and mode FS, with the train moving at 18 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC Y  | CS    |
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                                      |
      | national values | V_NVALLOWOVTRP=20 V_NVSUPOVTRP=20 D_NVOVTRP=2000 T_NVOVTRP=60 |
    # Step 1
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                         |
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767      |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                        |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                           |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0             |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within 1.5 s of T0 STM(1) is ordered to HS, at T1
    # Step 2
    When at T2 = T1 + 3 s STM(1) reports HS
    Then for 10 s after T2 no order to FA goes to STM(1)
    # Step 3
    When at T3 = T2 + 5 s the driver selects override
    Then within Ts1 of T3 every STM receives:
      | STM-7 | Q_OVR_STATUS=1 |
    And within Ts2 of T3 every STM is told level 1 and mode SR
    And 60 s to 60 s + Ts1 after T3 every STM receives:
      | STM-7 | Q_OVR_STATUS=0 |
    And 60 s to 60 s + Ts2 after T3 STM(1) is ordered to U-CS, at T5
    # Step 4
    When at T11 = T5 + 3 s STM(1) reports CS
    Then for 10 s after T11 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in CS
    And in the end the level is 1 and the mode is SR
    And in the end the train is moving
    And in the end the emergency brake is not commanded
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged
