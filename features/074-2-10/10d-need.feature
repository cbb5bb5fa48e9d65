Feature: 10d The message that an STM needs data
  Marks from T30 on are ours. The announced transition is what keeps an STM in HS; in the other rows it
  concerns no STM.

  @case:10d.1 @onboard @035:10.7.3.4 @035:10.7.3.5 @erratum:time-to-see
  Scenario Outline: An STM in <state> needs data until the driver starts the train data entry
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    # Step 1
    When at T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state> |
      | STM-181 | Q_DATAENTRY=1        |
    Then within Ts14 of T0 the DMI reports that STM(1) needs data, at T32
    And from T32 until T31 the DMI reports that STM(1) needs data
    # Step 2
    When at T31 = T0 + Ts14 + 1 s the driver starts to enter the train data
    Then within Ts15 of T31 the DMI does not report that STM(1) needs data, at T33
    And from T33 until the end the DMI does not report that STM(1) needs data
    # End conditions
    And in the end STM(1) is in <state>
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

    Examples:
      | state | level | mode | next  |
      | CS    | 1     | FS   | 0     |
      | HS    | 1     | FS   | NTC X |
      | DA    | NTC X | SN   | 1     |

  @case:10d.2 @onboard @035:10.7.3.4 @035:10.7.3.5 @erratum:time-to-see
  Scenario Outline: An STM in <state> needs data until it reports its failure
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    # Step 1
    When at T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state> |
      | STM-181 | Q_DATAENTRY=1        |
    Then within Ts14 of T0 the DMI reports that STM(1) needs data, at T32
    And from T32 until T31 the DMI reports that STM(1) needs data
    # Step 2
    When at T31 = T0 + Ts14 + 1 s STM(1) reports FA
    Then within Ts18 of T31 the DMI does not report that STM(1) needs data, at T33
    And from T33 until the end the DMI does not report that STM(1) needs data
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

    Examples:
      | state | level | mode | next  |
      | CS    | 1     | FS   | 0     |
      | HS    | 1     | FS   | NTC X |
      | DA    | NTC X | SN   | 1     |

  @case:10d.3 @onboard @035:10.7.3.4 @035:10.7.3.5 @erratum:time-to-see
  Scenario Outline: An STM in <state> needs data until it is ordered to FA
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    # Step 1
    When at T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state> |
      | STM-181 | Q_DATAENTRY=1        |
    Then within Ts14 of T0 the DMI reports that STM(1) needs data, at T32
    And from T32 until T1 + 10 s the DMI reports that STM(1) needs data
    # Step 2
    When at T31 = T0 + Ts14 + 1 s the driver opens the data view
    Then within Ts12 of T31 STM(1) receives STM-182, at T1
    # Step 3
    And 10 s to 10 s + Ts16 after T1 STM(1) is ordered to FA
    And 10 s to 10 s + Ts19 after T1 the DMI does not report that STM(1) needs data, at T33
    And from T33 until the end the DMI does not report that STM(1) needs data
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

    Examples:
      | state | level | mode | next  |
      | CS    | 1     | FS   | 0     |
      | HS    | 1     | FS   | NTC X |
      | DA    | NTC X | SN   | 1     |

  @case:10d.4 @onboard @035:10.7.3.4 @035:10.7.3.5 @erratum:time-to-see
  Scenario Outline: An STM in <state> needs data until it is isolated
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    # Step 1
    When at T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state> |
      | STM-181 | Q_DATAENTRY=1        |
    Then within Ts14 of T0 the DMI reports that STM(1) needs data, at T32
    And from T32 until T31 the DMI reports that STM(1) needs data
    # Step 2
    When at T31 = T0 + Ts14 + 1 s the isolation input of STM(1) is set
    Then within Ts20 of T31 the DMI does not report that STM(1) needs data, at T33
    And from T33 until the end the DMI does not report that STM(1) needs data
    # End conditions
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

    Examples:
      | state | level | mode | next  |
      | CS    | 1     | FS   | 0     |
      | HS    | 1     | FS   | NTC X |
      | DA    | NTC X | SN   | 1     |
