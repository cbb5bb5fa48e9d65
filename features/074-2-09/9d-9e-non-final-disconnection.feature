Feature: 9d and 9e Non-final disconnection
  STM(1) disconnects, and counts as failed only once it has missed a change of the adhesion factor.
  STM(2) stays sound, and is told the level and the mode.

  @case:9d.1 @onboard @035:10.3.2.4-P16 @035:10.14.1.1
  @erratum:which-brake @erratum:fa-without-connection @erratum:adhesion-allowed
  Scenario Outline: An STM in <state> misses safety-related data, and no brake follows
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | <other> |
    And the train has passed a balise group with:
      | national values | Q_NVDRIVER_ADHES=1 |
    # Step 1
    When at T0 STM(1) closes control
    # Step 2
    When at T1 = T0 + 5 s the driver selects slippery rail
    Then within Ts3 of T1 the DMI reports that STM(1) failed, at T2
    And from T2 until the end the DMI reports that STM(1) failed
    And from T0 until T2 + 5 s the emergency brake is not commanded
    And from T0 until T2 + 5 s the service brake is not commanded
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

    @035:10.3.2.2-CS>FA
    Examples:
      | state | level | mode | other |
      | CS    | NTC Y | SN   | DA    |

  @case:9d.1 @onboard @035:10.3.2.2-DE>FA @035:10.3.2.4-P16 @035:10.14.1.1
  @erratum:which-brake @erratum:fa-without-connection @erratum:adhesion-allowed @erratum:data-entry-left
  Scenario Outline: An STM left in <state> misses safety-related data, and no brake follows
    Given the on-board is in level 0 and mode SB, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | CS      |
    And the train has passed a balise group with:
      | national values | Q_NVDRIVER_ADHES=1 |
    And beforehand, the driver ends the data entry
    # Step 1
    When at T0 STM(1) closes control
    # Step 2
    When at T1 = T0 + 5 s the driver selects slippery rail
    Then within Ts3 of T1 the DMI reports that STM(1) failed, at T2
    And from T2 until the end the DMI reports that STM(1) failed
    And from T0 until T2 + 5 s the emergency brake is not commanded
    And from T0 until T2 + 5 s the service brake is not commanded
    # End conditions
    And in the end the DMI reports that STM(1) failed
    And in the end the level is 0 and the mode is SB
    And in the end the train inputs are unchanged

    Examples:
      | state |
      | DE    |

  @case:9d.1 @onboard @035:10.3.2.2-HS>FA
  @035:10.3.2.4-P16 @035:10.14.1.1 @erratum:which-brake @erratum:fa-without-connection @erratum:adhesion-allowed
  Scenario Outline: An announced STM in <state> misses safety-related data, and no brake follows
    Given the on-board is in level NTC Y and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | DA      |
    And the train has passed a balise group with:
      | national values | Q_NVDRIVER_ADHES=1 |
    And a transition to level NTC X is announced 2000 m ahead
    # Step 1
    When at T0 STM(1) closes control
    # Step 2
    When at T1 = T0 + 5 s the driver selects slippery rail
    Then within Ts3 of T1 the DMI reports that STM(1) failed, at T2
    And from T2 until the end the DMI reports that STM(1) failed
    And from T0 until T2 + 5 s the emergency brake is not commanded
    And from T0 until T2 + 5 s the service brake is not commanded
    # End conditions
    And in the end the DMI reports that STM(1) failed
    And in the end the level is NTC Y and the mode is SN
    And in the end the train inputs are unchanged

    Examples:
      | state |
      | HS    |

  @case:9e.1 @onboard @035:4.1.1.4 @035:10.3.2.2-DA>FA @035:10.3.2.4-P16 @035:10.3.3.4 @035:10.3.3.8
  @035:10.14.1.1 @erratum:which-brake @erratum:brake-held @erratum:fa-without-connection @erratum:adhesion-allowed
  Scenario: The active STM disconnects, the brake comes on, and the STM misses safety-related data
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
    And the train has passed a balise group with:
      | national values | Q_NVDRIVER_ADHES=1 |
    # Step 1
    When at T0 STM(1) closes control
    Then within 5 s of T0 the emergency brake is commanded, at T11
    And within Ts2 of T0 the DMI reports that STM(1) is not available, at T22
    And from T22 until T1 the DMI reports that STM(1) is not available
    And from T11 until the end the emergency brake is commanded
    # Step 2
    When T12 is the later of T0 + 5 s and T0 + Ts2
    And at T1 = T12 + 1 s the driver selects slippery rail
    Then within Ts3 of T1 the DMI reports that STM(1) failed, at T21
    And from T21 until the end the DMI reports that STM(1) failed
    # End conditions
    And in the end the DMI reports that STM(1) failed
    And in the end the emergency brake is commanded
    And in the end the level is NTC X and the mode is SN
    And in the end the train inputs are unchanged
