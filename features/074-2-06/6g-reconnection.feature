Feature: 6g The active STM loses its control connection
  Marks from T11 on are ours.

  @case:6g.1 @onboard @035:10.3.3.4 @035:10.3.3.6-a @035:10.3.3.8 @erratum:cut-is-disconnection
  @erratum:outputs-last
  Scenario: The emergency brake is commanded until it connects again in DA
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
    # Step 1 @035:10.3.3.4 @035:10.3.3.8
    When at T0 STM(1) closes control
    Then within Ts12 of T0 the emergency brake is commanded, at T21
    And from T21 until T12 the emergency brake is commanded
    And within Ts13 of T0 the DMI reports that STM(1) is not available, at T22
    And from T22 until T12 the DMI reports that STM(1) is not available
    # Step 2 @035:10.3.3.6-a @035:10.3.3.8
    When T11 is the later of T0 + Ts12 and T0 + Ts13
    And at T12 = T11 STM(1) connects to control in state DA
    Then within Ts14 of T12 the emergency brake is released, at T23
    And from T23 until the end the emergency brake is not commanded
    And within Ts15 of T12 the DMI does not report that STM(1) is not available, at T24
    And from T24 until the end the DMI does not report that STM(1) is not available
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
