Feature: 10a Data entry at start-up, cut short
  Marks from T30 on are ours, and the long tables are in tables.yaml. In each entry the driver first tries
  what the keyboard or the range forbids, which must send nothing.

  @case:10a.3 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-CO>FA @035:10.3.2.4-A3 @035:10.3.2.4-C16 @035:10.3.2.6
  @035:10.4.1.7 @035:10.7.4.1 @035:10.7.4.2 @erratum:default-limit @erratum:traction-systems @erratum:two-time-outs
  Scenario: The STM never reports Data Entry
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
    And STM(1) needs specific data
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T30
    # Step 2
    When at T32 = T0 + 5 s STM(1) requests DE in state CO
    Then within Ts1 of T32 STM(1) is ordered to DE, at T1
    # Step 3
    And between T30 + 10 s and T1 + 10 s + Ts16 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged

  @case:10a.4 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-DE>CS @035:10.3.2.4-A3 @035:10.3.2.4-A4a @035:10.3.2.6
  @035:10.3.2.7 @035:10.4.1.7 @035:10.7.3.1 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-d @erratum:default-limit
  @erratum:traction-systems @erratum:text-widths @erratum:value-lengths @erratum:train-data-at-the-end
  Scenario: The driver skips the entry
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
    And STM(1) needs specific data
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 1 s STM(1) requests DE in state CO
    Then within Ts1 of T32 STM(1) is ordered to DE
    # Step 3
    When at T33 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4e      |
    Then within Ts2 of T33 the DMI offers the data entry of STM(1), at T50
    And from T50 until T2 the DMI offers the data entry of STM(1)
    # Step 4
    When at T2 = T1 + 8 s + Ts2 the driver closes the window
    Then within Ts10 of T2 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 5
    When at T34 = T2 + Ts10 STM(1) requests CS in state DE
    Then within Ts6 of T34 STM(1) is ordered to U-CS, at T3
    # Step 6
    When at T35 = T3 + 8 s STM(1) reports CS
    Then for 2 s + Ts16 after T35 no order to FA goes to STM(1)
    And for 2 s + Ts16 after T35 STM(1) has control open
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged

  @case:10a.5 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-DE>FA @035:10.3.2.4-A3 @035:10.3.2.4-O16 @035:10.3.2.6
  @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-b @035:10.7.4.6 @035:10.7.4.7
  @035:10.7.4.9-a @035:10.7.4.9-b @035:15.2.1.1 @035:15.2.1.2 @035:15.2.1.4-a @035:15.2.1.4-b @erratum:default-limit
  @erratum:traction-systems @erratum:text-widths @erratum:value-lengths @erratum:refused-values @erratum:window-closes
  Scenario: The STM does not answer the second set of values
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
    And STM(1) needs specific data
    And the data of STM(1) has the title "STM Simulator Data Entry", and these ranges:
      | see | keyboards |
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 1 s STM(1) requests DE in state CO
    Then within Ts1 of T32 STM(1) is ordered to DE, at T2
    # Step 3
    When at T2 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T2 + 1 s until T1 + 8 s the DMI does not offer the data entry of STM(1)
    And from T2 + 1 s until T1 + 8 s the DMI shows no data of STM(1)
    # Step 4
    When at T33 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then within Ts2 of T33 the DMI offers the data entry of STM(1), at T50
    And from T50 until T3 the DMI offers the data entry of STM(1)
    # Step 5
    When at T3 = T1 + 8 s + Ts2 the driver selects the data entry of STM(1)
    Then within 5 s of T3 the NTC data window is open
    And within 5 s of T3 the DMI shows the data of STM(1), at T52:
      | see | window 4a |
    And from T52 until T51 the DMI shows the data of STM(1):
      | see | window 4a |
    # Step 6
    When at T51 = T3 + 5 s the driver enters and validates:
      | item 2 | 1001 |
    And at T34 = T3 + 10 s the driver enters and validates:
      | see | configured entry 4a |
    Then from T3 + 5 s until T34 STM(1) receives no STM-180
    And within 5 s of T34 STM(1) receives, at T4:
      | see | configured message 5a |
    # Step 7
    When at T4 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T4 + 1 s until T5 the DMI does not offer the data entry of STM(1)
    And from T4 + 5 s until T5 the DMI shows no data of STM(1)
    # Step 8
    When at T5 = T4 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then within Ts4 of T5 the DMI shows the data of STM(1), at T54:
      | see | window 4a |
    And from T54 until T53 the DMI shows the data of STM(1):
      | see | window 4a |
    # Step 9
    When at T53 = T5 + Ts4 the driver enters and validates:
      | item 1 | 10.1 |
    And at T35 = T5 + Ts4 + 5 s the driver enters and validates:
      | see | configured entry 4a |
    Then from T5 + Ts4 until T35 STM(1) receives no STM-180
    And within 5 s of T35 STM(1) receives, at T6:
      | see | configured message 5a |
    # Step 10
    And 10 s to 10 s + Ts16 after T6 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    And 10 s to 10 s + Ts16 after T6 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged

  @case:10a.6 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-DE>CS @035:10.3.2.4-A3 @035:10.3.2.4-A4a @035:10.3.2.6
  @035:10.3.2.7 @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-c @035:10.7.4.6
  @035:10.7.4.7 @035:10.7.4.9-a @035:10.7.4.9-b @035:15.2.1.1 @035:15.2.1.2 @035:15.2.1.4-a @035:15.2.1.4-b
  @erratum:default-limit @erratum:traction-systems @erratum:text-widths @erratum:value-lengths @erratum:refused-values
  @erratum:window-closes
  Scenario: The desk is closed during the entry
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
    And STM(1) needs specific data
    And the data of STM(1) has the title "STM Simulator Data Entry", and these ranges:
      | see | keyboards |
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    # Step 2
    When at T32 = T1 + 1 s STM(1) requests DE in state CO
    Then within Ts1 of T32 STM(1) is ordered to DE, at T2
    # Step 3
    When at T2 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T2 + 1 s until T1 + 8 s the DMI does not offer the data entry of STM(1)
    And from T2 + 1 s until T1 + 8 s the DMI shows no data of STM(1)
    # Step 4
    When at T33 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then within Ts2 of T33 the DMI offers the data entry of STM(1), at T50
    And from T50 until T3 the DMI offers the data entry of STM(1)
    # Step 5
    When at T3 = T1 + 8 s + Ts2 the driver selects the data entry of STM(1)
    Then within 5 s of T3 the NTC data window is open
    And within 5 s of T3 the DMI shows the data of STM(1), at T52:
      | see | window 4a |
    And from T52 until T51 the DMI shows the data of STM(1):
      | see | window 4a |
    # Step 6
    When at T51 = T3 + 5 s the driver enters and validates:
      | item 2 | 0 |
    And at T34 = T3 + 10 s the driver enters and validates:
      | see | configured entry 4a |
    Then from T3 + 5 s until T34 STM(1) receives no STM-180
    And within 5 s of T34 STM(1) receives, at T4:
      | see | configured message 5a |
    # Step 7
    When at T4 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T4 + 1 s until T5 the DMI does not offer the data entry of STM(1)
    And from T4 + 5 s until T5 the DMI shows no data of STM(1)
    # Step 8
    When at T5 = T4 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then within Ts4 of T5 the DMI shows the data of STM(1), at T53:
      | see | window 4a |
    And from T53 until T6 the DMI shows the data of STM(1):
      | see | window 4a |
    # Step 9
    When at T6 = T5 + Ts4 the driver closes the desk
    Then within Ts11 of T6 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 10
    When at T35 = T6 + Ts11 STM(1) requests CS in state DE
    Then within Ts6 of T35 STM(1) is ordered to U-CS, at T7
    # Step 11
    When at T36 = T7 + 8 s STM(1) reports CS
    Then for 2 s + Ts16 after T36 no order to FA goes to STM(1)
    And for 2 s + Ts16 after T36 STM(1) has control open
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
