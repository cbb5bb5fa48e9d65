Feature: 4f Leaving the level of a failed STM
  The emergency brake is commanded as long as the train is in SN without its STM.
  Marks from T11 on are ours.

  @case:4f.1 @onboard @035:10.3.3.6-b @erratum:failure-first @erratum:outputs-last
  Scenario: The driver selects level 0, and the brake is released
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
    # The STM fails, which gives the case's starting conditions.
    When at T0 STM(1) reports FA
    Then within 5 s of T0 the emergency brake is commanded, at T11
    And within 5 s of T0 the DMI asks to acknowledge the STM failure, at T12
    When at T12 + 1 s the driver acknowledges
    And at T0 + 8 s the driver opens the level window
    Then from T11 until T13 the emergency brake is commanded
    # Step 1
    When at T13 = T0 + 10 s the driver selects level 0
    Then within Ts10 of T13 the emergency brake is released, at T14
    And from T14 until the end the emergency brake is released
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 0 and the mode is UN
    And in the end the train data and train inputs are unchanged
