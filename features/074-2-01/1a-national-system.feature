Feature: 1a The driver selects NTC X, for a mission in mode SN
  STM(1) is the only STM. Marks from T11 on are ours, and so is level 1 where the document only
  rules out NTC X.

  Background:
    Given the on-board is in level 1 and mode SB, with the train at standstill

  @case:1a.2 @onboard @part:cs @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c
  @035:10.5.1.1-a @035:10.3.2.2 @035:10.3.2.4-B6 @035:10.3.2.4-A9 @035:10.3.2.6 @026:4.7.2
  @erratum:shortest-data-entry @erratum:limits-of-1a2 @erratum:message-12 @erratum:start-then-acknowledge
  @erratum:watch-for-failure
  Scenario: An STM in Cold Standby goes through Hot Standby to Data Available
    Given these STMs are installed:
      | STM    | serves | state | connections     |
      | STM(1) | NTC X  | CS    | BIU, TIU and JD |
    And the train data is not valid
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed
    # Step 2
    And within Ts6 of T0 STM(1) is ordered to HS
    # Step 3
    When at T11 = T0 + 10 s STM(1) reports HS
    And at T12 = T11 + 1 s the driver validates the train data
    Then within 5 s of T12 STM(1) receives, at T13:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
    When at T13 + 0.5 s STM(1) sends:
      | STM-15  | NID_STMSTATE=HS        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    And at T13 + 5 s the driver enters the train running number "1234"
    # Step 4
    And at T14 = T13 + 7 s the driver selects start
    Then within Ts7 of T14 the DMI asks to acknowledge the mode, at T15
    When at T16 = T15 + 1 s the driver acknowledges
    Then within Ts8 of T16 STM(1) is ordered to DA, at T1
    And within Ts9 of T16 STM(1) is told level NTC X and mode SN
    # Step 5
    When at T1 + 3 s STM(1) reports DA
    Then for 10 s + Ts10 after T1 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has the train data as the driver entered it
    And in the end STM(1) has BIU, TIU and JD open
    And in the end the train inputs are unchanged
    And in the end the train commands are unchanged
    And in the end the emergency or service brake is not commanded

  @case:1a.2 @onboard @part:co @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c
  @035:10.5.1.1-a @035:10.3.2.2 @035:10.3.2.4-B6 @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.3.2.7 @026:4.7.2
  @erratum:shortest-data-entry @erratum:out-of-configuration @erratum:limits-of-1a2 @erratum:message-12
  @erratum:start-then-acknowledge @erratum:watch-for-failure
  Scenario: An STM in Configuration gets no order before the data entry
    Given these STMs are installed:
      | STM    | serves | state | connections     |
      | STM(1) | NTC X  | CO    | BIU, TIU and JD |
    And the train data is not valid
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed
    # Step 2
    And from T0 until T11 no order goes to STM(1)
    # Step 3
    When at T11 = T0 + 11 s the driver validates the train data
    Then within 5 s of T11 STM(1) receives, at T12:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
    When at T13 = T12 + 1 s STM(1) requests CS in state CO
    Then within Ts17 of T13 STM(1) is ordered to U-CS, at T14
    When at T15 = T14 + 1 s STM(1) sends:
      | STM-15  | NID_STMSTATE=CS        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within 5 s of T15 STM(1) is ordered to HS, at T16
    When at T16 + 1 s STM(1) reports HS
    And at T16 + 5 s the driver enters the train running number "1234"
    # Step 4
    And at T17 = T16 + 7 s the driver selects start
    Then within Ts7 of T17 the DMI asks to acknowledge the mode, at T18
    When at T19 = T18 + 1 s the driver acknowledges
    Then within Ts8 of T19 STM(1) is ordered to DA, at T1
    And within Ts9 of T19 STM(1) is told level NTC X and mode SN
    # Step 5
    When at T1 + 3 s STM(1) reports DA
    Then for 10 s + Ts10 after T1 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has the train data as the driver entered it
    And in the end STM(1) has BIU, TIU and JD open
    And in the end the train inputs are unchanged
    And in the end the train commands are unchanged
    And in the end the emergency or service brake is not commanded

  @case:1a.3 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.5.1.1-a
  @035:10.3.2.2 @035:10.3.2.4-B6 @035:10.3.2.4-A9 @035:10.3.2.4-D16 @035:10.3.2.6 @026:4.7.2
  @erratum:desk-opens @erratum:limit-not-printed @erratum:shortest-data-entry @erratum:after-the-time-out
  @erratum:start-then-acknowledge @erratum:failed-stm-closes @erratum:other-dmi-channels
  Scenario: The STM does not follow its order to Data Available
    Given these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | CS    | BIU, TIU, DMI and JD |
    And beforehand, the driver closes the desk
    # Step 1
    When at T0 the driver opens desk A
    Then within 5 s of T0 the driver ID window is open, at T11
    When at T12 = T11 + 1 s the driver enters the driver ID "1234"
    Then within 5 s of T12 the level window is open, at T13
    # Step 2
    When T14 is the later of T0 + 5 s and T13 + 1 s
    And at T14 the driver selects level NTC X
    Then within 2 s of T14 the level window is closed
    And within Ts3 of T14 STM(1) is told level NTC X and mode SB
    And within Ts3 of T14 STM(1) is ordered to HS, at T3
    # Step 3
    When at T15 = T3 + 3 s STM(1) reports HS
    # Step 4
    And at T16 = T15 + 1 s the driver validates the train data
    Then within 5 s of T16 STM(1) receives, at T17:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
    When at T17 + 0.5 s STM(1) sends:
      | STM-15  | NID_STMSTATE=HS        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    And at T17 + 5 s the driver enters the train running number "1234"
    And at T18 = T17 + 7 s the driver selects start
    Then within Ts7 of T18 the DMI asks to acknowledge the mode, at T19
    When at T1 = T19 + 1 s the driver acknowledges
    Then within Ts9 of T1 STM(1) is told level NTC X and mode SN
    And within Ts8 of T1 STM(1) is ordered to DA, at T2
    # Step 5 @035:10.3.2.4-D16
    And 5 s to 5 s + Ts10 after T2 STM(1) is ordered to FA, at T20
    And 5 s to 5 s + Ts11 after T2 the DMI reports that STM(1) failed
    When at T20 + 6 s STM(1) closes BIU, TIU, DMI and JD
    # End conditions
    Then in the end STM(1) is in FA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has the train data as the driver entered it
    And in the end STM(1) has BIU, TIU, DMI and JD closed

  @case:1a.4 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.5.1.1-a
  @035:10.6.1.1-a @035:10.3.2.2 @035:10.3.2.4-B6 @035:10.3.2.4-A9 @035:10.3.2.6 @026:4.7.2
  @erratum:mode-in-status @erratum:shortest-data-entry @erratum:start-then-acknowledge @erratum:report-too-late
  @erratum:watch-for-failure
  Scenario: The driver changes the language before the start
    Given these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | CS    | BIU, TIU, DMI and JD |
    And the look-up table is empty
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed
    And within Ts3 of T0 STM(1) is told level NTC X and mode SB
    And within Ts3 of T0 STM(1) is ordered to HS, at T1
    # Step 2
    When at T1 + 3 s STM(1) reports HS
    # Step 3 @035:10.6.1.1-a
    And at T11 = T1 + 4 s the driver validates the train data
    Then within 5 s of T11 STM(1) receives, at T12:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
    When at T12 + 0.5 s STM(1) sends:
      | STM-15  | NID_STMSTATE=HS        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    And at T13 = T1 + 10 s the driver selects the language "de"
    Then within Ts14 of T13 STM(1) receives, at T2:
      | STM-30 | NID_DRV_LANG=0x6465 |
    # Step 4
    When at T14 = T2 + 3 s the driver selects start
    Then within Ts7 of T14 the DMI asks to acknowledge the mode, at T15
    When at T16 = T15 + 1 s the driver acknowledges
    Then within Ts9 of T16 STM(1) is told level NTC X and mode SN
    And within Ts8 of T16 STM(1) is ordered to DA, at T3
    When at T3 + 4 s STM(1) reports DA
    Then for 10 s + Ts10 after T3 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has the train data as the driver entered it
    And in the end the train data and train inputs are unchanged
    And in the end the train commands are unchanged
    And in the end the emergency or service brake is not commanded

  @case:1a.6 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.5.1.1-a @035:10.2.1.2-c
  @035:10.3.2.2 @035:10.3.2.4-B6 @035:10.3.2.4-H4a @035:10.3.2.6 @035:10.3.2.7 @erratum:mode-in-status
  @erratum:watch-for-failure
  Scenario: The driver closes the desk, and the STM returns to Cold Standby
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    And the look-up table is empty
    And the train data is not valid
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed
    And within Ts3 of T0 STM(1) is told level NTC X and mode SB
    # Step 2
    And within Ts6 of T0 STM(1) is ordered to HS, at T1
    # Step 3
    When at T1 + 2 s STM(1) reports HS
    # Step 4 @035:10.3.2.4-H4a @035:10.3.2.7
    And at T11 = T1 + 8 s the driver closes the desk
    Then within Ts16 of T11 STM(1) is ordered to U-CS, at T2
    # Step 5
    When at T2 + 2 s STM(1) reports CS
    Then for 15 s + Ts10 after T2 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is NTC X and the mode is SB
    And in the end the train is at standstill

  @case:1a.8 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.3.3.8
  @erratum:stored-level-and-position @erratum:data-entry-in-co @erratum:start-of-mission-times
  @erratum:unstable-end-state @erratum:brake-at-the-end @erratum:outputs-last
  Scenario: The mission starts while the STM is still in Configuration
    Given these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | CO    | BIU, TIU, DMI and JD |
    And the look-up table is empty
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed, at T11
    And within Ts3 of T0 STM(1) is told level NTC X and mode SB
    When at T16 = T11 + 1 s the driver enters the train data and selects Start, done at T12
    Then between T16 and T12 STM(1) receives STM-175
    # Step 2
    When at T13 = T12 + 5 s the driver acknowledges
    Then within Ts9 of T13 STM(1) is told level NTC X and mode SN
    And within Ts24 of T13 the DMI reports that STM(1) is not available, at T18
    And from T18 until T15 the DMI reports that STM(1) is not available
    # Step 3
    When at T14 = T12 + 15 s STM(1) requests CS in state CO
    Then within Ts17 of T14 STM(1) is ordered to U-CS, at T1
    # Step 4 @035:10.3.3.8
    When at T15 = T1 + 3 s STM(1) reports CS
    Then within Ts25 of T15 the DMI does not report that STM(1) is not available, at T19
    And from T19 until the end the DMI does not report that STM(1) is not available
    And within Ts15 of T15 STM(1) is ordered to DA, at T17
    When at T17 + 4 s STM(1) reports DA
    # End conditions
    Then in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has the train data as the driver entered it
    And in the end the train data and train inputs are unchanged
    And in the end the train commands are unchanged
    And in the end the service brake is not commanded
