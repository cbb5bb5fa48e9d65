Feature: 3f The driver selects NTC X in level 1
  STM(1) serves that level and is in Cold Standby.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 5 s of T0 STM(1) is ordered to DA, at T1
    And within 5 s of T0 STM(1) is told level NTC X and mode SN

  @case:3f.1 @onboard @035:10.2.1.2-c @035:10.3.2.2-A9 @035:10.3.2.4-A9 @035:10.3.2.6 @erratum:driver-prepares
  @erratum:message-slips
  Scenario: The STM becomes active in time
    # Step 2
    When at T1 + 3 s STM(1) reports DA
    Then from T1 + 3 s until T1 + 8 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

  @case:3f.2 @onboard @035:10.2.1.2-c @035:10.3.2.2-A9 @035:10.3.2.2-D16 @035:10.3.2.4-A9 @035:10.3.2.4-D16
  @035:10.3.2.6 @erratum:driver-prepares
  Scenario: The STM does not answer
    # Step 2 @035:10.3.2.4-D16
    Then 5 s to 10 s after T1 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged
