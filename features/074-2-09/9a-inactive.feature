Feature: 9a Failure of an STM that is not active
  STM(1) fails. STM(2) stays sound, and is told the level and the mode.
  The document leaves the pairs of level and mode to the tester. In level NTC Y, STM(2) is active.
  Mode SB comes twice in 9a.1, as not every STM has state DE.

  @case:9a.1 @stm @035:9.2.1.2-16 @erratum:order-variable
  Scenario Outline: The STM obeys an order to FA in state <state> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state <state>, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to FA
    Then within 10 s of T0 STM(1) reports FA
    # End conditions
    And in the end STM(1) is in FA

    @035:9.2.1.1-PO>FA
    Examples:
      | state | level | mode |
      | PO    | 1     | SH   |
      | PO    | NTC Y | SL   |
      | PO    | 1     | PS   |

    @035:9.2.1.1-CO>FA
    Examples:
      | state | level | mode |
      | CO    | 1     | SB   |
      | CO    | 2     | TR   |
      | CO    | 1     | PT   |

    @035:9.2.1.1-DE>FA @needs:data
    Examples:
      | state | level | mode |
      | DE    | 1     | SB   |

    @035:9.2.1.1-CS>FA
    Examples:
      | state | level | mode |
      | CS    | 0     | UN   |
      | CS    | 1     | SR   |
      | CS    | 2     | OS   |
      | CS    | 1     | RV   |
      | CS    | 1     | NL   |

    @035:9.2.1.1-HS>FA
    Examples:
      | state | level | mode |
      | HS    | 2     | FS   |
      | HS    | 1     | LS   |
      | HS    | NTC Y | SN   |

  @case:9a.2 @onboard @035:10.3.2.4-A17 @035:10.14.1.1 @erratum:which-brake
  Scenario Outline: An STM in <state> reports FA, and no brake follows
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | <other> |
    # Step 1
    When at T0 STM(1) reports FA
    Then within Ts0 of T0 the DMI reports that STM(1) failed, at T21
    And from T21 until the end the DMI reports that STM(1) failed
    And for 5 s after T0 the emergency brake is not commanded
    And for 5 s after T0 the service brake is not commanded
    # End conditions
    And in the end STM(1) is in FA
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

  @case:9a.2 @onboard @035:10.3.2.2-HS>FA
  @035:10.3.2.4-A17 @035:10.14.1.1 @erratum:which-brake
  Scenario Outline: An announced STM in <state> reports FA, and no brake follows
    Given the on-board is in level NTC Y and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | DA      |
    And a transition to level NTC X is announced 2000 m ahead
    # Step 1
    When at T0 STM(1) reports FA
    Then within Ts0 of T0 the DMI reports that STM(1) failed, at T21
    And from T21 until the end the DMI reports that STM(1) failed
    And for 5 s after T0 the emergency brake is not commanded
    And for 5 s after T0 the service brake is not commanded
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train inputs are unchanged

    Examples:
      | state |
      | HS    |
