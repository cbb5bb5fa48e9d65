Feature: 5e The driver selects NTC X when its preferred STM is out of use
  Both STMs serve NTC X, STM(1) with the higher priority. STM(2) is still in Configuration when
  the mission starts.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5e.1 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.3.3.4
  @035:10.3.3.8 @035:10.5.1.1 @erratum:start-of-mission-times @erratum:data-entry-in-co
  @erratum:unstable-end-state @erratum:brake-at-the-end @erratum:outputs-last
  Scenario: The preferred STM has failed
    Given the on-board is in level 0 and mode SB, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | FA    |                      |
      | STM(2) | NTC X  | CO    | BIU, TIU, DMI and JD |
    And the train data is not valid
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed, at T11
    And within Ts25 of T0 STM(2) is told level NTC X and mode SB
    When at T11 + 1 s the driver enters the train data and selects Start, done at T12
    # Step 2
    And at T13 = T12 + 5 s the driver acknowledges
    Then within Ts26 of T13 STM(2) is told level NTC X and mode SN
    And within Ts27 of T13 the DMI reports that STM(2) is not available, at T22
    And from T22 until T15 the DMI reports that STM(2) is not available
    And within 5 s of T13 the emergency brake is commanded, at T21
    And from T21 until T15 the emergency brake is commanded
    # Step 3
    When at T14 = T12 + 15 s STM(2) sends:
      | STM-13 | NID_STMSTATEREQUEST=CS |
      | STM-15 | NID_STMSTATE=CO        |
    Then within Ts28 of T14 STM(2) is ordered to U-CS, at T1
    # Step 4
    When at T15 = T1 + 3 s STM(2) reports CS
    Then within Ts29 of T15 the DMI does not report that STM(2) is not available, at T16
    And from T16 until the end the DMI does not report that STM(2) is not available
    # An order to DA may follow the report of CS, and no step answers it.
    Given the case holds only if T16 comes by T15 + 3.9 s
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in CS or DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the brake status is unchanged

  @case:5e.2 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.3.3.4
  @035:10.3.3.8 @035:10.5.1.1 @erratum:start-of-mission-times @erratum:data-entry-in-co
  @erratum:unstable-end-state @erratum:brake-at-the-end @erratum:outputs-last
  Scenario: The preferred STM is isolated
    Given the on-board is in level 0 and mode SB, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | NP    |                      |
      | STM(2) | NTC X  | CO    | BIU, TIU, DMI and JD |
    And STM(1) is isolated
    And the train data is not valid
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed, at T11
    And within Ts25 of T0 STM(2) is told level NTC X and mode SB
    When at T11 + 1 s the driver enters the train data and selects Start, done at T12
    # Step 2
    And at T13 = T12 + 5 s the driver acknowledges
    Then within Ts26 of T13 STM(2) is told level NTC X and mode SN
    And within Ts27 of T13 the DMI reports that STM(2) is not available, at T22
    And from T22 until T15 the DMI reports that STM(2) is not available
    And within 5 s of T13 the emergency brake is commanded, at T21
    And from T21 until T15 the emergency brake is commanded
    # Step 3
    When at T14 = T12 + 15 s STM(2) sends:
      | STM-13 | NID_STMSTATEREQUEST=CS |
      | STM-15 | NID_STMSTATE=CO        |
    Then within Ts28 of T14 STM(2) is ordered to U-CS, at T1
    # Step 4
    When at T15 = T1 + 3 s STM(2) reports CS
    Then within Ts29 of T15 the DMI does not report that STM(2) is not available, at T16
    And from T16 until the end the DMI does not report that STM(2) is not available
    # An order to DA may follow the report of CS, and no step answers it.
    Given the case holds only if T16 comes by T15 + 3.9 s
    # End conditions
    And in the end STM(1) is in NP
    And in the end STM(2) is in CS or DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the brake status is unchanged
