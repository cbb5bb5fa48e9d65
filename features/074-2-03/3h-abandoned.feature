Feature: 3h The driver abandons an announced transition
  The train stops short of the border, with STM(1) in Hot Standby.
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
    # Step 4
    When at T11 = T0 + 10 s the train goes to 0 km/h at 1 m/s²
    Then within 11.35 s of T11 the odometer multicast carries:
      | STM-8 | V_EST=0 |

  @case:3h.1 @onboard @035:10.3.2.2-E4a @035:10.3.2.4-E4a @035:10.3.2.6 @035:10.3.2.7-E4a
  @erratum:standstill-signalled @erratum:message-slips @erratum:end-state-of-steps
  Scenario: The driver closes the desk
    # Step 5
    When at T12 = T0 + 25 s the driver closes the desk
    Then within Ts9 of T12 STM(1) is ordered to U-CS, at T1
    And within Ts9 of T12 STM(1) is told level 1 and mode SB
    # Step 6
    When at T1 + 2 s STM(1) reports CS
    Then from T1 + 2 s until T1 + 7 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

  @case:3h.2 @onboard @035:10.3.2.2-G4a @035:10.3.2.4-G4a @035:10.3.2.6 @035:10.3.2.7-G4a
  @erratum:standstill-signalled @erratum:driver-prepares @erratum:message-slips @erratum:cab-active
  Scenario: The driver selects level 0
    # Step 5
    When at T0 + 21 s the driver opens the level window
    And at T12 = T0 + 25 s the driver selects level 0
    Then within Ts9 of T12 STM(1) is ordered to U-CS, at T1
    And within Ts9 of T12 STM(1) is told level 0 and mode UN
    # Step 6
    When at T1 + 2 s STM(1) reports CS
    Then from T1 + 2 s until T1 + 7 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 0 and the mode is UN
    And in the end the train data and train inputs are unchanged
