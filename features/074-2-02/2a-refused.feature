Feature: 2a A start-up that goes wrong
  STM(1) starts up while the on-board is in some mode. The document's T=0 is T0 here and its own T0
  is T10. Other marks from T11 on are ours. Where the DMI is off, STM(2) is there to witness the mode.

  @case:2a.1 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.3.1.3 @035:6.4.1.1 @035:10.3.3.7 @035:7.1.2.2-a
  @035:7.1.2.2-c @035:16.2.1.2
  Scenario Outline: An STM of version <version> is refused, at SL <SL>
    Given the on-board is in level 0 and mode UN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    And STM(1) uses SL <SL>
    # Versions 2 and 3 are left to the supplier (SUBSET-035 16.3.1.1).
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO with version <version>
    Then within Ts1 of T11 STM(1) has control finally closed
    # End conditions
    And in the end STM(1) is in PO
    And in the end the level is 0 and the mode is UN
    And in the end STM(1) has BIU, TIU, DMI and JD closed

    Examples:
      | version | SL |
      | 1       | 4  |
      | 1       | 2  |
      | 1       | 0  |
      | 5       | 4  |
      | 5       | 2  |
      | 5       | 0  |

  @case:2a.2 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.3.1.3 @035:6.4.1.1 @035:7.1.2.2-b @035:10.3.2.2-B16
  @035:10.3.2.4-B16 @035:16.2.1.2 @035:10.3.3.7 @erratum:level-1
  Scenario Outline: An STM reports CS without an order, at SL <SL>
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    And STM(1) uses SL <SL>
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    # Step 2
    And at T12 = T11 + 1 s STM(1) reports CS
    Then within Ts2 of T12 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is FS
    And in the end STM(1) has BIU, TIU, DMI and JD closed

    Examples:
      | SL |
      | 4  |
      | 2  |
      | 0  |

  @case:2a.4 @onboard @035:5.3.1.1-a @035:6.2.1.1-a @035:6.4.1.1 @035:7.1.1.3 @035:7.1.2.2-b @035:7.1.2.3
  @035:8.2.1.5 @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-a @035:10.6.1.1-b
  @035:16.2.1.2 @erratum:dmi-channel @erratum:limits-from-version
  Scenario: A connection fails twice and succeeds after 12 s
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4, at T10
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T2
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode FS
    When at T10 + 4 s STM(1) sends:
      | STM-181 | Q_DATAENTRY=0   |
      | STM-15  | NID_STMSTATE=PO |
    # The TIU has no other packets, and the monitor fails any that is not its own.
    # Step 3
    When at T12 = T2 + 0.5 s STM(1) connects to TIU with:
      | STM-1  | N_VERMAJOR=4 N_VERMINOR=0 |
      | STM-15 | NID_STMSTATE=11           |
    Then from T12 until T13 STM(1) receives no STM-1, STM-139 or STM-141 on TIU
    # Step 4
    When at T13 = T2 + 2 s STM(1) connects to TIU with:
      | STM-1  | N_VERMAJOR=4 N_VERMINOR=0 |
      | STM-15 | NID_STMSTATE=11           |
    Then from T13 until T14 STM(1) receives no STM-1, STM-139 or STM-141 on TIU
    # Step 5
    When at T14 = T2 + 14 s STM(1) connects to TIU in state PO
    Then within Ts9 of T14 STM(1) is told version 4 on TIU
    # End conditions
    And in the end STM(1) is in PO
    And in the end the level is 1 and the mode is FS
    And in the end STM(1) has TIU open
    And in the end the train inputs are unchanged

  @case:2a.5 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6
  @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:7.1.2.3
  @035:8.2.1.4 @035:10.3.2.4-A2 @035:10.3.2.4-L16 @035:16.2.1.2 @035:16.3.1.4 @erratum:dmi-channel
  Scenario Outline: An STM asks for CO before it has said whether it needs data, at SL <SL>
    Given the on-board is in level 1 and mode LS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    And STM(1) uses SL <SL>
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T10
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode LS, at T1
    # Step 3
    When at T21 = T10 + 0.5 s STM(1) connects to JD in state PO
    Then within Ts12 of T21 STM(1) is told version 4 on JD
    When at T24 = T1 + 1 s STM(1) connects to DMI in state PO
    Then within Ts12 of T24 STM(1) is told version 4 on DMI
    When at T23 = T1 + 2 s STM(1) connects to BIU in state PO
    Then within Ts12 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 4
    When at T12 = T1 + 3 s STM(1) requests CO in state PO
    Then within Ts14 of T12 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is LS

    Examples:
      | SL |
      | 4  |
      | 2  |
      | 0  |

  @case:2a.6 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6
  @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:7.1.2.3
  @035:8.2.1.4 @035:10.3.2.4-A2 @035:10.3.2.4-C16 @035:11.1.1.1-b @035:11.1.1.1.1 @035:11.1.1.2 @035:11.1.1.3-b
  @035:16.2.1.2 @035:16.3.1.4 @erratum:dmi-channel @erratum:version-limit
  Scenario: An STM does not report CO
    Given the on-board is in level 1 and mode SR, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T10
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode SR
    # Step 3
    When at T10 + 1 s STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 4
    When at T21 = T10 + 1 s STM(1) connects to JD in state PO
    Then within Ts12 of T21 STM(1) is told version 4 on JD
    # Step 5
    When at T24 = T10 + 1.5 s STM(1) connects to DMI in state PO
    Then within Ts12 of T24 STM(1) is told version 4 on DMI
    # Step 6
    When at T22 = T10 + 2 s STM(1) connects to TIU in state PO
    Then within Ts12 of T22 STM(1) is told version 4 on TIU
    And within Ts15 of T22 STM(1) receives on TIU:
      | STM-139 | M_TICAB_STATUS=1 |
      | STM-141 |                  |
    # Step 7
    When at T23 = T10 + 2.5 s STM(1) connects to BIU in state PO
    Then within Ts12 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 8
    When at T12 = T10 + 3 s STM(1) requests CO in state PO
    Then within Ts16 of T12 STM(1) is ordered to CO, at T1
    # Step 9
    And 10 s to 10 s + Ts17 after T1 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is SR

  @case:2a.11 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6
  @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:6.3.1.3
  @035:10.3.2.4-A2 @035:10.3.2.4-A4a @035:10.3.2.4-C16 @035:10.3.3.7 @035:8.3.1.2 @035:10.4.1.1 @035:10.4.1.2
  @035:10.4.1.4 @035:10.4.1.5 @035:10.4.1.6 @035:10.4.1.8 @035:10.4.1.9 @035:11.1.1.1-b @035:11.1.1.1.1
  @035:11.1.1.2 @035:11.1.1.3-b @035:16.2.1.2 @035:16.3.1.4 @erratum:multicast-available @erratum:dmi-channel
  @erratum:no-data-entry-in-pt @erratum:delays-of-2a11 @erratum:data-on-co @erratum:driver-identity
  Scenario Outline: An STM ends its data entry but does not report CS, at SL <SL>
    Given the on-board is in level 1 and mode PT, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    And STM(1) uses SL <SL>
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T10
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode PT
    When at T10 + 2 s STM(1) sends:
      | STM-181 | Q_DATAENTRY=0   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 3
    When at T21 = T10 + 2.5 s STM(1) connects to JD in state PO
    Then within Ts9 of T21 STM(1) is told version 4 on JD
    And at most Ts23 apart, from T21 until T4, the odometer multicast carries STM-8
    # Step 4
    When at T22 = T10 + 4.5 s STM(1) connects to TIU in state PO
    Then within Ts9 of T22 STM(1) is told version 4 on TIU
    And within Ts15 of T22 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
      | STM-141 |                                                          |
    # Step 5
    When at T23 = T10 + 6.5 s STM(1) connects to BIU in state PO
    Then within Ts9 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 6
    When at T24 = T10 + 8 s STM(1) connects to DMI in state PO
    Then within Ts9 of T24 STM(1) is told version 4 on DMI
    # Step 7
    When at T12 = T10 + 9.5 s STM(1) requests CO in state PO
    Then within Ts16 of T12 STM(1) is ordered to CO, at T1
    When at T13 = T1 + 8 s STM(1) reports CO
    And at T1 + 8.5 s STM(1) reports CO on JD
    And at T1 + 9 s STM(1) reports CO on DMI
    And at T1 + 9.5 s STM(1) reports CO on BIU
    And at T1 + 10 s STM(1) reports CO on TIU
    Then within Ts21 of T11 the odometer multicast carries STM-9
    And within Ts20 of T13 STM(1) receives STM-177 and STM-178
    # Step 8
    When at T18 = T13 + Ts20 + 3 s the driver selects Start
    Then within 5 s of T18 the DMI asks to acknowledge the mode, at T19
    When at T20 = T19 + 1 s the driver acknowledges
    Then within 5 s of T20 STM(1) is told level 1 and mode SR, at T25
    When at T14 = T25 + 2 s the driver validates the train data
    Then within 1.5 s of T14 STM(1) receives, at T17:
      | STM-184 | M_DATAENTRYFLAG=1 |
    And between T17 and T14 + 1.5 s STM(1) receives STM-175 and STM-176, at T2
    And from T2 until the end STM(1) has the train data as the driver entered it
    # Step 9
    When at T15 = T2 + 1 s STM(1) sends:
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
      | STM-15  | NID_STMSTATE=CO        |
    Then within 5 s of T15 STM(1) receives, at T3:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 10
    When at T16 = T3 + 1 s STM(1) requests CS in state CO
    Then within Ts18 of T16 STM(1) is ordered to U-CS, at T4
    # Step 11
    And 10 s to 10 s + Ts17 after T4 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is SR
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end the train data has been sent
    And in the end the reference time is still multicast

    Examples:
      | SL |
      | 4  |
      | 2  |
      | 0  |

  @case:2a.24 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6
  @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:8.2.1.3
  @035:8.2.1.4 @035:10.3.2.4-A16 @035:11.1.1.2 @035:11.1.1.3-b @erratum:mode-sb @erratum:dmi-channel
  Scenario: An STM in PO asks for DE, in mode SB
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T10
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode SB, at T1
    # Step 3
    When at T21 = T10 + 0.5 s STM(1) connects to JD in state PO
    Then within Ts9 of T21 STM(1) is told version 4 on JD
    When at T24 = T1 + 1 s STM(1) connects to DMI in state PO
    Then within Ts9 of T24 STM(1) is told version 4 on DMI
    When at T23 = T1 + 2 s STM(1) connects to BIU in state PO
    Then within Ts13 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 4
    When at T12 = T1 + 3 s STM(1) requests DE in state PO
    Then within Ts2 of T12 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is SB

  @case:2a.24 @onboard @part:ls @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6
  @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:8.2.1.3
  @035:8.2.1.4 @035:10.3.2.4-A16 @035:11.1.1.2 @035:11.1.1.3-b @erratum:mode-sb @erratum:dmi-channel
  Scenario: An STM in PO asks for DE, in mode LS
    Given the on-board is in level 1 and mode LS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T10
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode LS, at T1
    # Step 3
    When at T21 = T10 + 0.5 s STM(1) connects to JD in state PO
    Then within Ts9 of T21 STM(1) is told version 4 on JD
    When at T24 = T1 + 1 s STM(1) connects to DMI in state PO
    Then within Ts9 of T24 STM(1) is told version 4 on DMI
    When at T23 = T1 + 2 s STM(1) connects to BIU in state PO
    Then within Ts13 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 4
    When at T12 = T1 + 3 s STM(1) requests DE in state PO
    Then within Ts2 of T12 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is LS

  @case:2a.25 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.3.1.3 @035:6.4.1.1 @035:7.1.2.2-b @035:10.3.2.2-B16
  @035:10.3.2.4-B16 @035:16.2.1.2 @erratum:level-1 @erratum:illegal-state-limit
  Scenario Outline: A new STM connects in state CS, at SL <SL>
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    And STM(1) uses SL <SL>
    # Step 1
    When at T11 = T0 STM(1) connects to control in state CS
    Then within Ts2 of T11 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is FS
    And in the end STM(1) has BIU, TIU, DMI and JD closed

    Examples:
      | SL |
      | 4  |
      | 2  |
      | 0  |
