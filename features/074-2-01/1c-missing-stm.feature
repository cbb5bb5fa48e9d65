Feature: 1c An installed STM is missing when the train data is validated
  STM(1) never connects. The parts are the document's tests A and B. The case has no end conditions.

  Background:
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | NP    |
    And the train data is not valid

  @case:1c.1 @onboard @part:a @035:10.14.1.2 @erratum:missing-stm @erratum:limits-of-1c1
  Scenario: The driver is not told about an isolated STM
    Given STM(1) is isolated
    # Step 1
    When at T0 the driver validates the train data
    Then for 10 s + Ts23 after T0 the DMI does not report that STM(1) failed

  @case:1c.1 @onboard @part:b @035:10.14.1.2 @erratum:missing-stm @erratum:limits-of-1c1
  Scenario: The driver is told that an STM which is not isolated has failed
    # Step 1
    When at T0 the driver validates the train data
    Then within Ts23 of T0 the DMI reports that STM(1) failed
