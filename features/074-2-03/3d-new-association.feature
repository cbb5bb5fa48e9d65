Feature: 3d A level gets another STM after Stand By
  STM(1) to STM(3) are the document's X0, X1 and Y. Balises of system version 1.0 announce NTC X,
  which picks the STM of that number. The train stops short of the border, and that STM drops out
  while the desk is closed.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC X  | CS    |
      | STM(3) | NTC Y  | NP    |
    And each national system has the number of its STM
    # Step 1
    When at T0 the train passes a balise group with:
      | header    | M_VERSION=0010000b                                                                |
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=300 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=0 |
    Then within 5 s of T0 STM(1) is ordered to HS
    # Step 2
    When at T0 + 8 s STM(1) reports HS
    # Step 3
    And at T0 + 20 s the train goes to 0 km/h at 1 m/s²
    # Step 4
    And at T11 = T0 + 30 s the driver closes the desk
    Then within 5 s of T11 STM(1) is ordered to U-CS, at T12
    And within 5 s of T11 STM(1) is told level 1 and mode SB
    And within 5 s of T11 STM(2) is told level 1 and mode SB

  @case:3d.1 @onboard @035:10.2.1.2-a @035:10.2.1.2-c @035:10.2.1.3 @035:10.3.2.2-A6 @035:10.3.2.2-B6
  @035:10.3.2.2-H4a @035:10.3.2.2-A17 @035:10.3.2.4-A6 @035:10.3.2.4-B6 @035:10.3.2.4-H4a @035:10.3.2.4-A17
  @035:10.3.2.6 @035:10.3.2.7-H4a @026:5.10.2.4.1-b @erratum:level-acknowledged @erratum:driver-prepares
  @erratum:ends-in-sb @erratum:message-slips
  Scenario: The first STM fails
    # Step 5
    When at T0 + 36 s STM(1) reports FA
    And at T0 + 36 s STM(1) finally closes control
    # Step 6 @035:10.2.1.2-c @035:10.2.1.3 @035:10.3.2.4-B6
    When at T13 = T0 + 40 s the driver opens desk A
    And at T13 + 2 s the driver acknowledges
    And at T13 + 4 s the driver enters the driver ID "1234"
    And at T13 + 7 s the driver acknowledges
    And at T13 + 8 s the driver opens the level window
    And at T14 = T13 + 12 s the driver selects level NTC X
    Then within 5 s of T14 STM(2) is ordered to HS
    # Step 7
    When at T14 + 6 s STM(2) reports HS
    Then from T14 + 6 s until T14 + 11 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in HS
    And in the end STM(3) is in NP
    And in the end the level is NTC X and the mode is SB
    And in the end the train data and train inputs are unchanged

  @case:3d.2 @onboard @035:10.2.1.2-a @035:10.2.1.2-c @035:10.2.1.3 @035:10.3.2.2-A6 @035:10.3.2.2-B6
  @035:10.3.2.2-H4a @035:10.3.2.4-A6 @035:10.3.2.4-B6 @035:10.3.2.4-H4a @035:10.3.2.6 @035:10.3.2.7-H4a
  @026:5.10.2.4.1-b @erratum:level-acknowledged @erratum:driver-prepares @erratum:ends-in-sb @erratum:message-slips
  @erratum:cs-reported
  Scenario: The first STM is isolated
    When at T12 + 0.5 s STM(1) reports CS
    # Step 5
    And at T0 + 36 s STM(1) closes control
    And at T0 + 36 s the isolation input of STM(1) is set
    # Step 6 @035:10.2.1.2-c @035:10.2.1.3 @035:10.3.2.4-B6
    When at T13 = T0 + 40 s the driver opens desk A
    And at T13 + 4 s the driver enters the driver ID "1234"
    And at T13 + 8 s the driver opens the level window
    And at T14 = T13 + 12 s the driver selects level NTC X
    Then within 5 s of T14 STM(2) is ordered to HS
    # Step 7
    When at T14 + 6 s STM(2) reports HS
    Then from T14 + 6 s until T14 + 11 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(2) is in HS
    And in the end STM(3) is in NP
    And in the end the level is NTC X and the mode is SB
    And in the end the train data and train inputs are unchanged
