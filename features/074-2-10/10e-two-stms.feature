Feature: 10e Data entry at start-up for two STMs
  Marks from T30 on are ours, and the long tables are in tables.yaml. Only STM(1) has a title and
  keyboards configured. In each entry the driver first tries what the keyboard or the range forbids, which
  must send nothing.

  @case:10e.1 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-DE>CS @035:10.3.2.4-A3 @035:10.3.2.4-A4a @035:10.3.2.6
  @035:10.3.2.7 @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-a @035:10.7.4.6
  @035:10.7.4.7 @035:10.7.4.9-a @035:10.7.4.9-b @035:15.2.1.1 @035:15.2.1.2 @035:15.2.1.4-a @035:15.2.1.4-b
  @erratum:default-limit @erratum:traction-systems @erratum:text-widths @erratum:value-lengths
  @erratum:buttons-together @erratum:refused-values @erratum:window-closes
  Scenario: The driver answers three requests of each STM
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
      | STM(2) | NTC Y  | CO    |
    And STM(1) needs specific data
    And STM(2) needs specific data
    And the data of STM(1) has the title "STM Simulator Data Entry", and these ranges:
      | see | keyboards |
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    And within 5 s of T0 STM(2) receives, at T32:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T32 and T0 + 5 s STM(2) receives STM-175 and STM-176, at T2
    # Step 2
    When at T33 = T1 + 1 s STM(1) requests DE in state CO
    Then within Ts1 of T33 STM(1) is ordered to DE, at T3
    # Step 3
    When at T34 = T2 + 1 s STM(2) requests DE in state CO
    Then within Ts1 of T34 STM(2) is ordered to DE, at T4
    # Step 4
    When at T3 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T3 + 1 s until T1 + 8 s the DMI does not offer the data entry of STM(1)
    And from T3 + 1 s until T1 + 8 s the DMI shows no data of STM(1)
    # Step 5
    When at T4 + 1 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T4 + 1 s until T2 + 8 s the DMI does not offer the data entry of STM(2)
    And from T4 + 1 s until T2 + 8 s the DMI shows no data of STM(2)
    # Step 6
    When at T35 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    And T37 is the later of T1 + 8 s and T2 + 8 s
    Then between T35 and T37 + Ts2 the DMI offers the data entry of STM(1), at T50
    And from T50 until T5 the DMI offers the data entry of STM(1)
    # Step 7
    When at T36 = T2 + 8 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then between T36 and T37 + Ts2 the DMI offers the data entry of STM(2), at T51
    And from T51 until T5 the DMI offers the data entry of STM(2)
    # Step 8
    When at T5 = T37 + Ts2 the driver selects the data entry of STM(1)
    Then within 5 s of T5 the NTC data window is open
    And within 5 s of T5 the DMI shows the data of STM(1), at T53:
      | see | window 4a |
    And from T53 until T52 the DMI shows the data of STM(1):
      | see | window 4a |
    # Step 9
    When at T52 = T5 + 5 s the driver enters and validates:
      | item 1 | 10.1 |
    And at T38 = T5 + 10 s the driver enters and validates:
      | see | configured entry 4a |
    Then from T5 + 5 s until T38 STM(1) receives no STM-180
    And within 5 s of T38 STM(1) receives, at T6:
      | see | configured message 5a |
    # Step 10
    When at T6 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T6 + 1 s until T7 the DMI does not offer the data entry of STM(1)
    And from T6 + 5 s until T7 the DMI shows no data of STM(1)
    # Step 11
    When at T7 = T6 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then within Ts4 of T7 the DMI shows the data of STM(1), at T55:
      | see | window 4a |
    And from T55 until T54 the DMI shows the data of STM(1):
      | see | window 4a |
    # Step 12
    When at T54 = T7 + Ts4 the driver enters and validates:
      | item 2 | 1001 |
    And at T39 = T7 + Ts4 + 5 s the driver enters and validates:
      | see | configured entry 4a |
    Then from T7 + Ts4 until T39 STM(1) receives no STM-180
    And within 5 s of T39 STM(1) receives, at T8:
      | see | configured message 5a |
    # Step 13
    When at T9 = T8 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4c      |
    Then within Ts4 of T9 the DMI shows the data of STM(1), at T57:
      | see | window 4c |
    And from T57 until T56 the DMI shows the data of STM(1):
      | see | window 4c |
    # Step 14
    When at T56 = T9 + Ts4 the driver enters and validates:
      | item 9 | D        |
      | see    | texts 4c |
    And at T40 = T9 + Ts4 + 5 s the driver enters and validates:
      | see | keys 4c  |
      | see | texts 4c |
    Then from T9 + Ts4 until T40 STM(1) receives no STM-180
    And within 5 s of T40 STM(1) receives, at T10:
      | see | message 5b |
    # Step 15
    When at T11 = T10 + 8 s STM(1) sends:
      | STM-15  | NID_STMSTATE=DE        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within Ts5 of T11 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 16
    When at T12 = T11 + Ts5 the driver selects the data entry of STM(2)
    Then within 5 s of T12 the NTC data window is open
    And within 5 s of T12 the DMI shows the data of STM(2), at T59:
      | see | window 4a |
    And from T59 until T58 the DMI shows the data of STM(2):
      | see | window 4a |
    # Step 17
    When at T58 = T12 + 5 s the driver enters and validates:
      | item 4 | PARIS |
    And at T41 = T12 + 10 s the driver enters and validates:
      | see | default entry 4a |
    Then from T12 + 5 s until T41 STM(2) receives no STM-180
    And within 5 s of T41 STM(2) receives, at T13:
      | see | default message 5a |
    # Step 18
    When at T13 + 1 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T13 + 1 s until T14 the DMI does not offer the data entry of STM(2)
    And from T13 + 5 s until T14 the DMI shows no data of STM(2)
    # Step 19
    When at T14 = T13 + 8 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then within Ts4 of T14 the DMI shows the data of STM(2), at T61:
      | see | window 4a |
    And from T61 until T60 the DMI shows the data of STM(2):
      | see | window 4a |
    # Step 20
    When at T60 = T14 + Ts4 the driver enters and validates:
      | item 5 | D |
    And at T42 = T14 + Ts4 + 5 s the driver enters and validates:
      | see | default entry 4a |
    Then from T14 + Ts4 until T42 STM(2) receives no STM-180
    And within 5 s of T42 STM(2) receives, at T15:
      | see | default message 5a |
    # Step 21
    When at T16 = T15 + 8 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4c      |
    Then within Ts4 of T16 the DMI shows the data of STM(2), at T63:
      | see | window 4c |
    And from T63 until T62 the DMI shows the data of STM(2):
      | see | window 4c |
    # Step 22
    When at T62 = T16 + Ts4 the driver enters and validates:
      | item 10 | D        |
      | see     | texts 4c |
    And at T43 = T16 + Ts4 + 5 s the driver enters and validates:
      | see | keys 4c  |
      | see | texts 4c |
    Then from T16 + Ts4 until T43 STM(2) receives no STM-180
    And within 5 s of T43 STM(2) receives, at T17:
      | see | message 5b |
    # Step 23
    When at T18 = T17 + 8 s STM(2) sends:
      | STM-15  | NID_STMSTATE=DE        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within Ts5 of T18 STM(2) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 24
    When at T44 = T18 + Ts5 STM(1) requests CS in state DE
    Then within Ts6 of T44 STM(1) is ordered to U-CS, at T19
    # Step 25
    When at T45 = T19 + 8 s STM(1) reports CS
    Then for 2 s + Ts16 after T45 no order to FA goes to STM(1)
    And for 2 s + Ts16 after T45 STM(1) has control open
    # Step 26
    When at T46 = T19 + 10 s + Ts16 STM(2) requests CS in state DE
    Then within Ts6 of T46 STM(2) is ordered to U-CS, at T20
    # Step 27
    When at T47 = T20 + 8 s STM(2) reports CS
    Then for 2 s + Ts16 after T47 no order to FA goes to STM(2)
    And for 2 s + Ts16 after T47 STM(2) has control open
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in CS
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged

  @case:10e.3 @onboard @035:10.3.2.2-CO>DE @035:10.3.2.2-DE>CS @035:10.3.2.4-A3 @035:10.3.2.4-A4a @035:10.3.2.6
  @035:10.3.2.7 @035:10.4.1.7 @035:10.7.2.1 @035:10.7.3.8 @035:10.7.3.1 @035:10.7.4.1 @035:10.7.4.2 @035:10.7.4.3-a
  @035:10.7.4.6 @035:10.7.4.7 @035:10.7.4.9-a @035:10.7.4.9-b @035:15.2.1.1 @035:15.2.1.2 @035:15.2.1.4-a
  @035:15.2.1.4-b @erratum:default-limit @erratum:traction-systems @erratum:text-widths @erratum:value-lengths
  @erratum:buttons-together @erratum:wrong-sender @erratum:refused-values @erratum:delay-of-the-skip
  @erratum:skipped-stm-goes-on @erratum:window-closes
  Scenario: The driver skips the first STM
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
      | STM(2) | NTC Y  | CO    |
    And STM(1) needs specific data
    And STM(2) needs specific data
    And the data of STM(1) has the title "STM Simulator Data Entry", and these ranges:
      | see | keyboards |
    # Step 1
    When at T0 the driver validates the train data
    Then within 5 s of T0 STM(1) receives, at T31:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T31 and T0 + 5 s STM(1) receives STM-175 and STM-176, at T1
    And within 5 s of T0 STM(2) receives, at T32:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T32 and T0 + 5 s STM(2) receives STM-175 and STM-176, at T2
    # Step 2
    When at T33 = T1 + 1 s STM(1) requests DE in state CO
    Then within Ts1 of T33 STM(1) is ordered to DE, at T3
    # Step 3
    When at T34 = T2 + 1 s STM(2) requests DE in state CO
    Then within Ts1 of T34 STM(2) is ordered to DE, at T4
    # Step 4
    When at T3 + 1 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T3 + 1 s until T1 + 8 s the DMI does not offer the data entry of STM(1)
    And from T3 + 1 s until T1 + 8 s the DMI shows no data of STM(1)
    # Step 5
    When at T4 + 1 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T4 + 1 s until T2 + 8 s the DMI does not offer the data entry of STM(2)
    And from T4 + 1 s until T2 + 8 s the DMI shows no data of STM(2)
    # Step 6
    When at T35 = T1 + 8 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    And T37 is the later of T1 + 8 s and T2 + 8 s
    Then between T35 and T37 + Ts2 the DMI offers the data entry of STM(1), at T50
    And from T50 until T5 the DMI offers the data entry of STM(1)
    # Step 7
    When at T36 = T2 + 8 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then between T36 and T37 + Ts2 the DMI offers the data entry of STM(2), at T51
    And from T51 until T5 the DMI offers the data entry of STM(2)
    # Step 8
    When T5 is the later of T37 + Ts2 and T1 + 10 s + Ts16
    And at T5 the driver selects the data entry of STM(2)
    Then within 5 s of T5 the NTC data window is open
    And within 5 s of T5 the DMI shows the data of STM(2), at T53:
      | see | window 4a |
    And from T53 until T52 the DMI shows the data of STM(2):
      | see | window 4a |
    # Step 9
    When at T52 = T5 + 5 s the driver enters and validates:
      | item 4 | PARIS |
    And at T38 = T5 + 10 s the driver enters and validates:
      | see | default entry 4a |
    Then from T5 + 5 s until T38 STM(2) receives no STM-180
    And within 5 s of T38 STM(2) receives, at T6:
      | see | default message 5a |
    # Step 10
    When at T6 + 1 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4a      |
    Then from T6 + 1 s until T7 the DMI does not offer the data entry of STM(2)
    And from T6 + 5 s until T7 the DMI shows no data of STM(2)
    # Step 11
    When at T7 = T6 + 8 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4b      |
    Then within Ts4 of T7 the DMI shows the data of STM(2), at T55:
      | see | window 4a |
    And from T55 until T54 the DMI shows the data of STM(2):
      | see | window 4a |
    # Step 12
    When at T54 = T7 + Ts4 the driver enters and validates:
      | item 5 | D |
    And at T39 = T7 + Ts4 + 5 s the driver enters and validates:
      | see | default entry 4a |
    Then from T7 + Ts4 until T39 STM(2) receives no STM-180
    And within 5 s of T39 STM(2) receives, at T8:
      | see | default message 5a |
    # Step 13
    When at T9 = T8 + 8 s STM(2) sends:
      | STM-15 | NID_STMSTATE=DE |
      | see    | message 4c      |
    Then within Ts4 of T9 the DMI shows the data of STM(2), at T57:
      | see | window 4c |
    And from T57 until T56 the DMI shows the data of STM(2):
      | see | window 4c |
    # Step 14
    When at T56 = T9 + Ts4 the driver enters and validates:
      | item 10 | D        |
      | see     | texts 4c |
    And at T40 = T9 + Ts4 + 5 s the driver enters and validates:
      | see | keys 4c  |
      | see | texts 4c |
    Then from T9 + Ts4 until T40 STM(2) receives no STM-180
    And within 5 s of T40 STM(2) receives, at T10:
      | see | message 5b |
    # Step 15
    When at T11 = T10 + 8 s STM(2) sends:
      | STM-15  | NID_STMSTATE=DE        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    Then within Ts5 of T11 STM(2) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 16
    When at T41 = T11 + Ts5 STM(2) requests CS in state DE
    Then within Ts6 of T41 STM(2) is ordered to U-CS, at T12
    # Step 17
    When at T42 = T12 + 8 s STM(2) reports CS
    Then for 2 s + Ts16 after T42 no order to FA goes to STM(2)
    And for 2 s + Ts16 after T42 STM(2) has control open
    # Step 18
    When at T43 = T12 + 10 s + Ts16 the driver ends the data entry
    Then within Ts10 of T43 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    When at T45 = T43 + Ts10 STM(1) requests CS in state DE
    Then within Ts6 of T45 STM(1) is ordered to U-CS, at T44
    When at T46 = T44 + 8 s STM(1) reports CS
    Then for 2 s + Ts16 after T46 no order to FA goes to STM(1)
    And for 2 s + Ts16 after T46 STM(1) has control open
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in CS
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data has been sent
    And in the end the train inputs are unchanged
