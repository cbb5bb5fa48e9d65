Feature: 10f Data view, when one of two STMs does not answer
  Marks from T30 on are ours, and the long tables are in tables.yaml. The announced transition is what
  keeps an STM in HS; in the other rows it concerns no STM.

  @case:10f.2 @onboard @035:10.3.2.4-N16 @035:10.8.1.2
  @035:10.8.1.5 @erratum:two-states @erratum:pages
  Scenario Outline: An STM in <state> does not answer, and the second STM has nothing to show
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | <other> |
    And a transition to level <next> is announced 2000 m ahead
    # Step 1
    When at T0 the driver opens the data view
    Then within Ts12 of T0 STM(1) receives STM-182, at T1
    And within Ts12 of T0 STM(2) receives STM-182, at T2
    # Step 2
    When at T32 = T2 + 8 s STM(2) sends:
      | STM-15  | NID_STMSTATE=<other>   |
      | STM-183 | Q_FOLLOWING=0 N_ITER=0 |
    Then for 2 s + Ts16 after T32 no order to FA goes to STM(2)
    And for 2 s + Ts16 after T32 STM(2) has control open
    # Step 3
    And 10 s to 10 s + Ts16 after T1 STM(1) is ordered to FA
    And for 10 s + Ts13 after T1 the DMI shows no data of STM(1)
    # Step 4
    When T33 is the later of T32 + Ts13 and T1 + 10 s + Ts13
    Then for 5 s after T33 the data view window is open
    And for 5 s after T33 the DMI shows no data of STM(1)
    And for 5 s after T33 the DMI shows no data of STM(2)
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in <other>
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

    @035:10.3.2.2-CS>FA
    Examples:
      | state | other | level | mode | next  |
      | CS    | CS    | 1     | FS   | 0     |

    @035:10.3.2.2-HS>FA
    Examples:
      | state | other | level | mode | next  |
      | HS    | DA    | NTC Y | SN   | NTC X |

    @035:10.3.2.2-DA>FA
    Examples:
      | state | other | level | mode | next  |
      | DA    | HS    | NTC X | SN   | NTC Y |

  @case:10f.3 @onboard @035:10.3.2.4-N16 @035:10.8.1.2
  @035:10.8.1.4 @035:10.8.1.5 @erratum:two-states @erratum:text-widths @erratum:value-lengths @erratum:pages
  Scenario Outline: An STM in <state> has values to show, and the second STM does not answer
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
      | STM(2) | NTC Y  | <other> |
    And a transition to level <next> is announced 2000 m ahead
    And the data of STM(1) has the title "STM Simulator Data View"
    # Step 1
    When at T0 the driver opens the data view
    Then within Ts12 of T0 STM(1) receives STM-182, at T1
    And within Ts12 of T0 STM(2) receives STM-182, at T2
    # Step 2
    When at T1 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 14a          |
    Then from T1 + 1 s until T31 the DMI shows no data of STM(1)
    # Step 3
    When at T31 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 14b          |
    Then for 2 s + Ts16 after T31 no order to FA goes to STM(1)
    And for 2 s + Ts16 after T31 STM(1) has control open
    # Step 3
    And 10 s to 10 s + Ts16 after T2 STM(2) is ordered to FA
    # Step 4
    When T33 is the later of T31 + Ts13 and T2 + 10 s + Ts13
    Then between T31 and T33 the DMI shows the data of STM(1):
      | see | view 14 |
    And for 5 s after T33 the DMI shows the data of STM(1):
      | see | view 14 |
    And for 5 s after T33 the data view window is open
    And from T0 until T33 + 5 s the DMI shows no data of STM(2)
    # End conditions
    And in the end STM(1) is in <state>
    And in the end STM(2) is in FA
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

    @035:10.3.2.2-CS>FA
    Examples:
      | state | other | level | mode | next  |
      | CS    | CS    | 1     | FS   | 0     |

    @035:10.3.2.2-DA>FA
    Examples:
      | state | other | level | mode | next  |
      | HS    | DA    | NTC Y | SN   | NTC X |

    @035:10.3.2.2-HS>FA
    Examples:
      | state | other | level | mode | next  |
      | DA    | HS    | NTC X | SN   | NTC Y |
