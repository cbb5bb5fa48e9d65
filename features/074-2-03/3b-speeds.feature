Feature: 3b The max speed and the system speed of an announced STM
  STM(1) is announced and sends its speeds in Hot Standby. V_STMMAX and V_STMSYS count in 5 km/h,
  and D_STMSYS in 10 m. The train runs at 36 km/h, which is just above the service brake limit for
  30 km/h.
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
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=250 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=250 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=250                                                     |
    Then within 1.5 s of T0 STM(1) is ordered to HS, at T11

  @case:3b.1 @onboard @035:8.6.1.2 @035:10.3.2.2-A9 @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.5.1.1-a @035:10.12.1.1
  @035:10.12.1.2 @035:10.12.2.1 @erratum:border-further @erratum:speeds-in-sight @erratum:group-waits @erratum:outputs-last
  Scenario: A lower max speed replaces the first, and is supervised until the STM is active
    Given the train follows the steps, whatever the brake commands
    And the case holds only if T14 comes by T0 + 217 m
    # The document's T1 is T11 here.
    # Step 2
    When at T11 + 5 s STM(1) reports HS
    Then from T11 + 5 s until T11 + 10 s no order to FA goes to STM(1)
    # Step 3
    When at T11 + 7 s the driver acknowledges
    Then from T11 + 7 s until T11 + 12 s no order to FA goes to STM(1)
    # Step 4 @035:10.12.1.1
    When at T12 = T11 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=7      |
    Then within Ts4 of T12 the DMI shows target speed 35 km/h
    # Step 5 @035:10.12.1.2
    When at T13 = T11 + 16 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=6      |
    Then within Ts4 of T13 the DMI shows target speed 30 km/h, at T16
    # Step 6
    And within Ts24 of T13 the service brake is commanded, at T17
    And from T17 until T14 the service brake is commanded
    # Step 7
    When T18 is the later of T16 and T17
    And T14 is the later of T11 + 20 s and T18 + 0.5 s
    And at T14 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T14 STM(1) is ordered to DA, at T2
    And within 5 s of T14 STM(1) is told level NTC X and mode SN
    And within 5 s of T14 the DMI shows no target speed, at T19
    And from T19 until the end the DMI shows no target speed
    # Step 8 @035:10.12.2.1
    When at T15 = T2 + 3 s STM(1) reports DA
    Then within 5 s of T15 the service brake is released, at T20
    And from T20 until the end the service brake is released
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3b.3 @onboard @035:8.6.1.3 @035:10.3.2.2-A9 @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.5.1.1-a @035:10.12.1.4
  @035:10.12.1.5 @erratum:border-further @erratum:speeds-in-sight @erratum:group-waits @erratum:report-after-order
  @erratum:outputs-last
  Scenario: A lower system speed replaces the first, and is supervised up to the border
    Given the train follows the steps, whatever the brake commands
    And the case holds only if T14 comes by T0 + 217 m
    # Step 2 @035:10.12.1.4
    When at T12 = T0 + 5 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS        |
      | STM-17 | V_STMSYS=7 D_STMSYS=10 |
    Then for 5 s after T12 no order to FA goes to STM(1)
    And within Ts5 of T12 the DMI shows permitted speed 35 km/h
    # Step 3
    When at T0 + 7 s the driver acknowledges
    Then from T0 + 7 s until T0 + 12 s no order to FA goes to STM(1)
    # Step 4 @035:10.12.1.5
    When at T13 = T0 + 18 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS        |
      | STM-17 | V_STMSYS=6 D_STMSYS=10 |
    Then within Ts5 of T13 the DMI shows permitted speed 30 km/h, at T16
    And within Ts25 of T13 the service brake is commanded, at T17
    And from T17 until T14 the service brake is commanded
    # Step 5
    When T18 is the later of T16 and T17
    And T14 is the later of T0 + 20 s and T18 + 0.5 s
    And at T14 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T14 STM(1) is ordered to DA, at T15
    And within 5 s of T14 STM(1) is told level NTC X and mode SN
    And within 5 s of T14 the DMI shows no permitted speed, at T19
    And from T19 until the end the DMI shows no permitted speed
    And within 5 s of T14 the service brake is released, at T20
    And from T20 until the end the service brake is released
    # Step 6
    When at T15 + 3 s STM(1) reports DA
    Then from T15 + 3 s until T15 + 8 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3b.6 @onboard @035:10.3.2.6 @035:10.3.2.2-D16 @035:10.3.2.4-D16 @035:10.3.3.4 @035:10.3.3.8 @035:10.5.1.1-a
  @035:10.12.1.1 @035:10.12.2.1 @035:10.12.2.2 @erratum:border-further @erratum:speeds-in-sight @erratum:failure-first
  @erratum:outputs-last
  Scenario: The STM sends a max speed, and does not become active at the border
    # Step 2
    When at T0 + 5 s STM(1) reports HS
    Then from T0 + 5 s until T0 + 10 s no order to FA goes to STM(1)
    # Step 3
    When at T0 + 7 s the driver acknowledges
    Then from T0 + 7 s until T0 + 12 s no order to FA goes to STM(1)
    # Step 4 @035:10.12.1.1
    When at T12 = T0 + 10 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=7      |
    Then within Ts4 of T12 the DMI shows target speed 35 km/h
    # Step 5
    When at T13 = T0 + 20 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T13 STM(1) is ordered to DA, at T1
    And within 5 s of T13 STM(1) is told level NTC X and mode SN
    And within 5 s of T13 the DMI shows no target speed, at T19
    And from T19 until the end the DMI shows no target speed
    # Step 6
    And 5 s to 10 s after T1 the emergency brake is commanded, at T17
    And from T17 until the end the emergency brake is commanded
    And 5 s to 10 s after T1 STM(1) is ordered to FA, at T14
    And between T1 + 5 s and T14 + Ts23 the DMI reports that STM(1) failed, at T15
    When at T16 = T15 + 1 s the driver acknowledges
    Then from T16 + Ts21 until the end the DMI reports that STM(1) is not available
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3b.9 @onboard @035:10.3.2.2-K4a @035:10.3.2.4-K4a @035:10.3.2.6 @035:10.3.3.1 @035:10.5.1.1-a @035:10.12.1.1
  @035:10.12.1.2 @035:10.12.2.1 @035:10.12.2.3 @erratum:border-further @erratum:speeds-in-sight
  @erratum:driver-prepares @erratum:outputs-last @erratum:standstill-signalled
  Scenario: The driver selects level 0 before the STM has reported DA
    Given the train follows the steps, whatever the brake commands
    # Step 2
    When at T0 + 5 s STM(1) reports HS
    Then from T0 + 5 s until T0 + 10 s no order to FA goes to STM(1)
    # Step 3
    When at T0 + 7 s the driver acknowledges
    Then from T0 + 7 s until T0 + 12 s no order to FA goes to STM(1)
    # Step 4 @035:10.12.1.1
    When at T12 = T0 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=7      |
    Then within Ts4 of T12 the DMI shows target speed 35 km/h
    # Step 5 @035:10.12.1.2
    When at T13 = T0 + 10 s STM(1) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=6      |
    Then within Ts4 of T13 the DMI shows target speed 30 km/h
    # Step 6
    When at T0 + 11 s the train goes to 0 km/h at 0.5 m/s²
    # Step 7
    When at T14 = T0 + 30 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=200                                                     |
    Then within 5 s of T14 STM(1) is ordered to DA, at T1
    And within 5 s of T14 STM(1) is told level NTC X and mode SN
    And within 5 s of T14 the DMI shows no target speed, at T19
    And from T19 until the end the DMI shows no target speed
    # Step 8
    And between T14 and T0 + 32.35 s the odometer multicast carries:
      | STM-8 | V_EST=0 |
    # Step 9
    When T15 is the later of T0 + 31 s and T1
    And at T15 the driver opens the level window
    And at T16 = T1 + 2 s the driver selects level 0
    Then within 5 s of T16 STM(1) is told level 0 and mode UN
    # Step 10 @035:10.3.2.4-K4a @035:10.3.3.1
    When at T17 = T1 + 4 s STM(1) reports DA
    Then within Ts20 of T17 STM(1) is ordered to U-CS, at T2
    # Step 11
    When at T2 + 5 s STM(1) reports CS
    Then from T2 + 5 s until T2 + 10 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 0 and the mode is UN
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged
