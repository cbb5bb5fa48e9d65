Feature: 10a Data entry at start-up
  Marks from T30 on are ours, and the long tables are in tables.yaml. In each entry the driver first tries
  what the keyboard or the range forbids, which must send nothing.

  @case:10a.1 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-DE>CS @035:10.3.2.4-A3 @035:10.3.2.4-A4a @035:10.3.2.6
  @035:10.3.2.7 @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-a @035:10.7.4.6
  @035:10.7.4.7 @035:10.7.4.9-a @035:10.7.4.9-b @035:15.2.1.1 @035:15.2.1.2 @035:15.2.1.4-a @035:15.2.1.4-b
  @erratum:default-limit @erratum:traction-systems @erratum:text-widths @erratum:value-lengths @erratum:refused-values
  @erratum:window-closes
  Scenario: The driver answers three requests, and the STM goes on to Cold Standby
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
      | item 1 | 10.1 |
    And at T3 + 10 s the driver enters and validates:
      | item 1 | 10 |
      | item 2 | 0  |
    And at T3 + 15 s the driver enters and validates:
      | item 1 | 10   |
      | item 2 | 1001 |
    And at T3 + 20 s the driver enters and validates:
      | item 1 | 10  |
      | item 2 | 1.5 |
    And at T3 + 25 s the driver enters and validates:
      | item 1 | 10    |
      | item 2 | 1000  |
      | item 4 | PARIS |
    And at T34 = T3 + 30 s the driver enters and validates:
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
      | item 5 | D |
    And at T35 = T5 + Ts4 + 5 s the driver enters and validates:
      | see | configured entry 4a |
    Then from T5 + Ts4 until T35 STM(1) receives no STM-180
    And within 5 s of T35 STM(1) receives, at T6:
      | see | configured message 5a |
    # Step 10
    When at T7 = T6 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4c      |
    Then within Ts4 of T7 the DMI shows the data of STM(1), at T56:
      | see | window 4c |
    And from T56 until T55 the DMI shows the data of STM(1):
      | see | window 4c |
    # Step 11
    When at T55 = T7 + Ts4 the driver enters and validates:
      | item 6 | D        |
      | see    | texts 4c |
    And at T36 = T7 + Ts4 + 5 s the driver enters and validates:
      | see | keys 4c  |
      | see | texts 4c |
    Then from T7 + Ts4 until T36 STM(1) receives no STM-180
    And within 5 s of T36 STM(1) receives, at T8:
      | see | message 5b |
    # Step 12
    When at T9 = T8 + 8 s STM(1) sends:
      | STM-15  | NID_STMSTATE=DE        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within Ts5 of T9 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 13
    When at T37 = T9 + Ts5 STM(1) requests CS in state DE
    Then within Ts6 of T37 STM(1) is ordered to U-CS, at T10
    # Step 14
    When at T38 = T10 + 8 s STM(1) reports CS
    Then for 2 s + Ts16 after T38 no order to FA goes to STM(1)
    And for 2 s + Ts16 after T38 STM(1) has control open
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged

  @case:10a.2 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-DE>CS @035:10.3.2.2-DE>FA @035:10.3.2.4-A3 @035:10.3.2.4-A4a
  @035:10.3.2.4-C16 @035:10.3.2.6 @035:10.3.2.7 @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.3.9 @035:10.7.4.1
  @035:10.7.4.2 @035:10.7.4.3-a @035:10.7.4.6 @035:10.7.4.7 @035:10.7.4.9-a @035:10.7.4.9-b @035:15.2.1.1
  @035:15.2.1.2 @035:15.2.1.4-a @035:15.2.1.4-b @erratum:default-limit @erratum:traction-systems @erratum:text-widths
  @erratum:value-lengths @erratum:refused-values @erratum:standstill-seen
  Scenario: The train moves during the entry, and the STM never reports Cold Standby
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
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
    When at T32 = T1 + 1 s STM(1) requests DE in state CO
    Then within Ts1 of T32 STM(1) is ordered to DE
    # Step 3
    When at T33 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4e      |
    Then within Ts2 of T33 the DMI offers the data entry of STM(1), at T50
    And from T50 until T2 the DMI offers the data entry of STM(1)
    # Step 4
    When at T2 = T1 + 8 s + Ts2 the driver selects the data entry of STM(1)
    Then within 5 s of T2 the NTC data window is open
    And within 5 s of T2 the DMI shows the data of STM(1), at T52:
      | see | window 4e |
    And from T52 until T51 the DMI shows the data of STM(1):
      | see | window 4e |
    # Step 5
    When at T51 = T2 + 5 s the driver enters and validates:
      | item 1 | 5 |
    And at T34 = T2 + 10 s the driver enters and validates:
      | see | entry 4e |
    Then from T2 + 5 s until T34 STM(1) receives no STM-180
    And within 5 s of T34 STM(1) receives, at T3:
      | see | keyed message 5a |
    # Step 6
    When at T35 = T3 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4e      |
    Then within Ts4 of T35 the DMI shows the data of STM(1), at T53:
      | see | window 4e |
    And from T53 until T4 the DMI shows the data of STM(1):
      | see | window 4e |
    # Step 7
    When at T4 = T3 + 1 s + Ts4 the train goes to 18 km/h
    Then within Ts17 of T4 the emergency or service brake is commanded, at T36
    # Step 8
    When at T4 + 5 s the train goes to 0 km/h
    # Step 9
    And T5 is T4 + 10 s
    And after T4 + 5 s the train may be at standstill, at T37
    Then between T37 and T5 + Ts3 the DMI asks to acknowledge the brake, at T54
    And from T54 until T6 the DMI asks to acknowledge the brake
    And from T36 until T6 the emergency or service brake is commanded
    # Step 10
    When at T6 = T5 + Ts3 the driver acknowledges
    Then within Ts9 of T6 the emergency or service brake is released, at T60
    And from T60 until the end the emergency or service brake is released
    And within Ts9 of T6 the DMI offers the data entry of STM(1), at T55
    And from T55 until T7 the DMI offers the data entry of STM(1)
    # Step 11
    When at T7 = T6 + Ts9 the driver selects the data entry of STM(1)
    Then within 5 s of T7 the NTC data window is open
    And within 5 s of T7 the DMI shows the data of STM(1), at T57:
      | see | window 4e |
    And from T57 until T56 the DMI shows the data of STM(1):
      | see | window 4e |
    # Step 12
    When at T56 = T7 + 5 s the driver enters and validates:
      | item 2 | D |
    And at T38 = T7 + 10 s the driver enters and validates:
      | see | entry 4e |
    Then from T7 + 5 s until T38 STM(1) receives no STM-180
    And within 5 s of T38 STM(1) receives, at T8:
      | see | keyed message 5a |
    # Step 13
    When at T9 = T8 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4c      |
    Then within Ts4 of T9 the DMI shows the data of STM(1), at T59:
      | see | window 4c |
    And from T59 until T58 the DMI shows the data of STM(1):
      | see | window 4c |
    # Step 14
    When at T58 = T9 + Ts4 the driver enters and validates:
      | item 7 | D        |
      | see    | texts 4c |
    And at T39 = T9 + Ts4 + 5 s the driver enters and validates:
      | see | keys 4c  |
      | see | texts 4c |
    Then from T9 + Ts4 until T39 STM(1) receives no STM-180
    And within 5 s of T39 STM(1) receives, at T10:
      | see | message 5b |
    # Step 15
    When at T11 = T10 + 8 s STM(1) sends:
      | STM-15  | NID_STMSTATE=DE        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within Ts5 of T11 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 16
    When at T40 = T11 + Ts5 STM(1) requests CS in state DE
    Then within Ts6 of T40 STM(1) is ordered to U-CS, at T12
    # Step 17
    And 10 s to 10 s + Ts16 after T12 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged
