Feature: 9b Failure of the active STM
  STM(1) fails. STM(2) stays sound, and is told the level and the mode.

  @case:9b.1 @stm @035:9.2.1.1-DA>FA @035:9.2.1.2-16 @erratum:order-variable
  Scenario: The active STM obeys an order to FA
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(1) is under test, in state DA, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to FA
    Then within 10 s of T0 STM(1) reports FA
    # End conditions
    And in the end STM(1) is in FA

  @case:9b.2 @onboard @035:10.3.2.2-DA>FA @035:10.3.2.4-A17 @035:10.3.3.4 @035:10.3.3.6-d @035:10.3.3.8
  @035:10.14.1.1 @erratum:which-brake @erratum:brake-held @erratum:display-first
  Scenario: The active STM reports FA, and the brake is on until the desk is closed
    Given the on-board is in level NTC X and mode SN, with the train moving at 18 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | DMI         |
      | STM(2) | NTC Y  | CS    |             |
    And the train follows the steps, whatever the brake commands
    # Step 1
    When at T0 STM(1) reports FA
    Then within Ts0 of T0 the DMI reports that STM(1) failed, at T21
    And from T21 until T3 the DMI reports that STM(1) failed
    And within 5 s of T0 the emergency brake is commanded, at T1
    And from T1 until T4 the emergency brake is commanded
    # Step 2
    When at T2 = T1 + 5 s the train goes to 0 km/h at 1 m/s²
    # Step 3
    When at T3 = T0 + 10 s the driver acknowledges
    Then within Ts4 of T3 the DMI reports that STM(1) is not available, at T22
    And from T22 until T4 the DMI reports that STM(1) is not available
    # Step 4
    When T4 is the later of T3 + 5 s and T3 + Ts4 + 1 s
    And at T4 the driver closes the desk
    Then within Ts1 of T4 the emergency brake is released, at T23
    And from T23 until the end the emergency brake is released
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is NTC X and the mode is SB
    And in the end the train is at standstill

  @case:9b.3 @onboard @035:10.3.3.4 @035:10.3.3.8 @erratum:which-brake @erratum:brake-held @erratum:po-or-failure
  Scenario: The active STM reports PO, and the brake comes on
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
    # Step 1
    When at T0 STM(1) reports PO
    Then within 5 s of T0 the emergency brake is commanded, at T1
    And within Ts2 of T0 the DMI reports the loss of STM(1)
    And for 5 s after T1 the emergency brake is commanded
    And from T1 + 5 s until the end the emergency brake is commanded
    # End conditions
    And in the end STM(1) has stayed in PO, or been ordered to FA
    And in the end the DMI reports the loss of STM(1)
    And in the end the emergency brake is commanded
    And in the end the level is NTC X and the mode is SN
    And in the end the train inputs are unchanged
