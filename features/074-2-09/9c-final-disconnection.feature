Feature: 9c Final disconnection
  STM(1) fails. STM(2) stays sound, and is told the level and the mode.

  @case:9c.1 @onboard @035:10.3.2.4-H16 @035:10.14.1.1 @erratum:which-brake @erratum:fa-without-connection
  Scenario Outline: An STM in <state> disconnects for good, and no brake follows
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | <other> |
    # Step 1
    When at T0 STM(1) finally closes control
    Then within Ts0 of T0 the DMI reports that STM(1) failed, at T21
    And from T21 until the end the DMI reports that STM(1) failed
    And for 5 s after T0 the emergency brake is not commanded
    And for 5 s after T0 the service brake is not commanded
    # End conditions
    And in the end the DMI reports that STM(1) failed
    And in the end the level is <level> and the mode is <mode>
    And in the end the train inputs are unchanged

    @035:10.3.2.2-PO>FA
    Examples:
      | state | level | mode | other |
      | PO    | 1     | FS   | CS    |

    @035:10.3.2.2-CO>FA
    Examples:
      | state | level | mode | other |
      | CO    | 0     | UN   | CS    |

    @035:10.3.2.2-DE>FA
    Examples:
      | state | level | mode | other |
      | DE    | 1     | SB   | CS    |

    @035:10.3.2.2-CS>FA
    Examples:
      | state | level | mode | other |
      | CS    | NTC Y | SN   | DA    |

  @case:9c.1 @onboard @035:10.3.2.2-HS>FA
  @035:10.3.2.4-H16 @035:10.14.1.1 @erratum:which-brake @erratum:fa-without-connection
  Scenario Outline: An announced STM in <state> disconnects for good, and no brake follows
    Given the on-board is in level NTC Y and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | DA      |
    And a transition to level NTC X is announced 2000 m ahead
    # Step 1
    When at T0 STM(1) finally closes control
    Then within Ts0 of T0 the DMI reports that STM(1) failed, at T21
    And from T21 until the end the DMI reports that STM(1) failed
    And for 5 s after T0 the emergency brake is not commanded
    And for 5 s after T0 the service brake is not commanded
    # End conditions
    And in the end the DMI reports that STM(1) failed
    And in the end the level is NTC Y and the mode is SN
    And in the end the train inputs are unchanged

    Examples:
      | state |
      | HS    |

  @case:9c.2 @onboard @035:4.1.1.4 @035:10.3.2.2-DA>FA @035:10.3.2.4-H16 @035:10.3.3.4 @035:10.3.3.8
  @035:10.14.1.1 @erratum:which-brake @erratum:brake-held @erratum:fa-without-connection
  Scenario: The active STM disconnects for good, and the brake comes on
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
    # Step 1
    When at T0 STM(1) finally closes control
    Then within Ts0 of T0 the DMI reports that STM(1) failed, at T21
    And from T21 until T1 the DMI reports that STM(1) failed
    And within 5 s of T0 the emergency brake is commanded, at T11
    And from T11 until the end the emergency brake is commanded
    # Step 2
    When at T1 = T0 + 10 s the driver acknowledges
    Then within Ts4 of T1 the DMI reports that STM(1) is not available, at T22
    And from T22 until the end the DMI reports that STM(1) is not available
    # End conditions
    And in the end the DMI reports that STM(1) is not available
    And in the end the emergency brake is commanded
    And in the end the level is NTC X and the mode is SN
    And in the end the train inputs are unchanged
