Feature: 10b Data entry during a mission
  Marks from T30 on are ours, and the long tables are in tables.yaml. The announced transition is what
  keeps an STM in HS; in the other rows it concerns no STM. Messages 4f and 4g have the packets of 4e and
  4c. In each entry the driver first tries what the keyboard or the range forbids, which must send
  nothing.

  @case:10b.1 @onboard @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.3.9 @035:10.7.4.1 @035:10.7.4.2
  @035:10.7.4.3-a @035:10.7.4.6 @035:10.7.4.7 @035:10.7.4.9-a @035:10.7.4.9-b @035:15.2.1.1 @035:15.2.1.2
  @035:15.2.1.4-a @035:15.2.1.4-b @erratum:default-limit @erratum:traction-systems @erratum:text-widths
  @erratum:following-left-out @erratum:standstill-seen @erratum:refused-values
  Scenario Outline: The train moves, and then the driver answers three requests of an STM in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    And STM(1) needs specific data
    And the data of STM(1) has the title "STM Simulator Data Entry", and these ranges:
      | see | keyboards |
    And the train follows the steps, whatever the brake commands
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 4e           |
    Then within Ts2 of T32 the DMI offers the data entry of STM(1), at T50
    And from T50 until T2 the DMI offers the data entry of STM(1)
    # Step 3
    When at T2 = T1 + 8 s + Ts2 the train goes to 18 km/h
    Then within Ts17 of T2 the emergency or service brake is commanded, at T33
    # Step 4
    When at T2 + 5 s the train goes to 0 km/h
    # Step 5
    And T3 is T2 + 10 s
    And after T2 + 5 s the train may be at standstill, at T34
    Then between T34 and T3 + Ts3 the DMI asks to acknowledge the brake, at T51
    And from T51 until T4 the DMI asks to acknowledge the brake
    And from T33 until T4 the emergency or service brake is commanded
    # Step 6
    When at T4 = T3 + Ts3 the driver acknowledges
    Then within Ts9 of T4 the emergency or service brake is released, at T59
    And from T59 until the end the emergency or service brake is released
    And within Ts9 of T4 the DMI offers the data entry of STM(1), at T52
    And from T52 until T5 the DMI offers the data entry of STM(1)
    # Step 7
    When at T5 = T4 + Ts9 the driver selects the data entry of STM(1)
    Then within 5 s of T5 the NTC data window is open
    And within 5 s of T5 the DMI shows the data of STM(1), at T54:
      | see | window 4e |
    And from T54 until T53 the DMI shows the data of STM(1):
      | see | window 4e |
    # Step 8
    When at T53 = T5 + 5 s the driver enters and validates:
      | item 3 | D |
    And at T35 = T5 + 10 s the driver enters and validates:
      | see | entry 4e |
    Then from T5 + 5 s until T35 STM(1) receives no STM-180
    And within 5 s of T35 STM(1) receives, at T6:
      | see | keyed message 5a |
    # Step 9
    When at T36 = T6 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 4e           |
    Then within Ts4 of T36 the DMI shows the data of STM(1), at T56:
      | see | window 4e |
    And from T56 until T55 the DMI shows the data of STM(1):
      | see | window 4e |
    # Step 10
    When at T55 = T6 + 8 s + Ts4 the driver enters and validates:
      | item 2 | 5 |
    And at T37 = T6 + 13 s + Ts4 the driver enters and validates:
      | see | entry 4e |
    Then from T6 + 8 s + Ts4 until T37 STM(1) receives no STM-180
    And within 5 s of T37 STM(1) receives, at T7:
      | see | keyed message 5a |
    # Step 11
    When at T38 = T7 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 4c           |
    Then within Ts4 of T38 the DMI shows the data of STM(1), at T58:
      | see | window 4c |
    And from T58 until T57 the DMI shows the data of STM(1):
      | see | window 4c |
    # Step 12
    When at T57 = T7 + 8 s + Ts4 the driver enters and validates:
      | item 8 | D        |
      | see    | texts 4c |
    And at T39 = T7 + 13 s + Ts4 the driver enters and validates:
      | see | keys 4c  |
      | see | texts 4c |
    Then from T7 + 8 s + Ts4 until T39 STM(1) receives no STM-180
    And within 5 s of T39 STM(1) receives, at T8:
      | see | message 5b |
    # Step 13
    When at T40 = T8 + 8 s STM(1) sends:
      | STM-15  | NID_STMSTATE=<state>   |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within Ts5 of T40 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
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

  @case:10b.2 @onboard @035:10.3.2.4-O16 @035:10.4.1.7
  @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-b @035:10.7.4.9-a @erratum:default-limit @erratum:traction-systems
  Scenario Outline: An STM in <state> does not answer the train data
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    And STM(1) needs specific data
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    And 10 s to 10 s + Ts16 after T1 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    And 10 s to 10 s + Ts16 after T1 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged

    @035:10.3.2.2-CS>FA
    Examples:
      | state | level | mode | next  |
      | CS    | 1     | FS   | 0     |

    @035:10.3.2.2-HS>FA
    Examples:
      | state | level | mode | next  |
      | HS    | 1     | FS   | NTC X |

    @035:10.3.2.2-DA>FA
    Examples:
      | state | level | mode | next  |
      | DA    | NTC X | SN   | 1     |

  @case:10b.3 @onboard @035:10.4.1.7 @035:10.7.3.1 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-d @035:10.7.4.9-a
  @erratum:default-limit @erratum:traction-systems @erratum:text-widths @erratum:following-left-out
  Scenario Outline: The driver skips the entry for an STM in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    And STM(1) needs specific data
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 4e           |
    Then within Ts2 of T32 the DMI offers the data entry of STM(1), at T50
    And from T50 until T33 the DMI offers the data entry of STM(1)
    # Step 3
    When at T33 = T1 + 8 s + Ts2 the driver closes the window
    Then within Ts10 of T33 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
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

  @case:10b.4 @onboard @035:10.4.1.7 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-a @erratum:default-limit
  @erratum:traction-systems @erratum:no-selection-window
  Scenario Outline: An STM in <state> needs no data
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 8 s STM(1) sends:
      | STM-15  | NID_STMSTATE=<state>   |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within Ts5 of T32 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    And for Ts2 after T32 the DMI does not offer the data entry of STM(1)
    And from T32 + Ts2 until the end the DMI does not offer the data entry of STM(1)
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

  @case:10b.5 @onboard @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-c
  @035:10.7.4.6 @035:10.7.4.9-a @erratum:default-limit @erratum:traction-systems @erratum:text-widths
  @erratum:following-left-out @erratum:closed-desk
  Scenario Outline: The desk is closed during the entry for an STM in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    And STM(1) needs specific data
    And the data of STM(1) has the title "STM Simulator Data Entry"
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 4e           |
    Then within Ts2 of T32 the DMI offers the data entry of STM(1), at T50
    And from T50 until T2 the DMI offers the data entry of STM(1)
    # Step 3
    When at T2 = T1 + 8 s + Ts2 the driver selects the data entry of STM(1)
    Then within 5 s of T2 the NTC data window is open
    And within 5 s of T2 the DMI shows the data of STM(1), at T51:
      | see | window 4e |
    And from T51 until T33 the DMI shows the data of STM(1):
      | see | window 4e |
    # Step 4
    When at T33 = T2 + 5 s the driver closes the desk
    Then within Ts11 of T33 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    And within 5 s of T33 STM(1) is told level <level> and mode SB
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is <level> and the mode is SB
    And in the end the train is at standstill

    Examples:
      | state | level | mode | next |
      | CS    | 1     | FS   | 0    |

  @case:10b.5 @onboard @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-c
  @035:10.7.4.6 @035:10.7.4.9-a @erratum:default-limit @erratum:traction-systems @erratum:text-widths
  @erratum:following-left-out @erratum:closed-desk
  Scenario Outline: The desk is closed during the entry, and an STM in <state> goes to Cold Standby
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And a transition to level <next> is announced 2000 m ahead
    And STM(1) needs specific data
    And the data of STM(1) has the title "STM Simulator Data Entry"
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | see    | message 4e           |
    Then within Ts2 of T32 the DMI offers the data entry of STM(1), at T50
    And from T50 until T2 the DMI offers the data entry of STM(1)
    # Step 3
    When at T2 = T1 + 8 s + Ts2 the driver selects the data entry of STM(1)
    Then within 5 s of T2 the NTC data window is open
    And within 5 s of T2 the DMI shows the data of STM(1), at T51:
      | see | window 4e |
    And from T51 until T33 the DMI shows the data of STM(1):
      | see | window 4e |
    # Step 4
    When at T33 = T2 + 5 s the driver closes the desk
    Then within Ts11 of T33 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    And within 5 s of T33 STM(1) is ordered to U-CS, at T34
    When at T34 + 1 s STM(1) reports CS
    Then within 5 s of T33 STM(1) is told level <level> and mode SB
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is <level> and the mode is SB
    And in the end the train is at standstill

    Examples:
      | state | level | mode | next  |
      | HS    | 1     | FS   | NTC X |
      | DA    | NTC X | SN   | 1     |
