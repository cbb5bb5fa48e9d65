Feature: 2a A start-up that succeeds
  STM(1) starts up while the on-board is in some mode. The document's T=0 is T0 here and its own T0
  is T10. Other marks from T11 on are ours. Where the DMI is off, STM(2) is there to witness the mode.

  @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6 @035:10.1.1.4
  @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:6.3.1.3 @035:8.3.1.6
  @035:10.3.2.4-A2 @035:10.3.2.4-A4a @035:11.1.1.1-b @035:11.1.1.1.1 @035:11.1.1.2 @035:11.1.1.3-b @035:16.2.1.2
  @035:16.3.1.4 @erratum:multicast-available @erratum:version-limit @erratum:closed-at-the-end
  @erratum:watch-for-failure @erratum:data-by-mode
  Scenario Outline: An STM at address <address> goes on to Cold Standby in mode <mode>
    Given the on-board is in level 1 and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
      | STM(2) | NTC X  | CS    |
    And STM(1) uses SL 4 and address <address>
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T10
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode <mode>, at T1
    And at most Ts22 apart, from T11 until T14 + 5 s, the odometer multicast carries STM-9
    And at most Ts23 apart, from T11 until T14 + 5 s, the odometer multicast carries STM-8
    # Step 3
    When at T23 = T10 + 1 s STM(1) connects to BIU in state PO
    Then within Ts13 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 4
    When at T21 = T10 + 2 s STM(1) connects to JD in state PO
    Then within Ts12 of T21 STM(1) is told version 4 on JD
    # Step 5
    When at T10 + 3 s STM(1) sends:
      | STM-181 | Q_DATAENTRY=0   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 6
    When at T22 = T10 + 3.5 s STM(1) connects to TIU in state PO
    Then within Ts15 of T22 STM(1) is told version 4 on TIU
    And within Ts15 of T22 STM(1) receives on TIU:
      | STM-139 | M_TICAB_STATUS=<cab> |
      | STM-141 |                      |
    # Step 7
    When at T12 = T1 + 4.5 s STM(1) requests CO in state PO
    Then within Ts16 of T12 STM(1) is ordered to CO, at T2
    # Step 8
    When at T13 = T2 + 8 s STM(1) requests CS in state CO
    Then within Ts18 of T13 STM(1) is ordered to U-CS, at T3
    # Step 9
    When at T3 + 8 s STM(1) reports CS
    # Step 10
    And at T14 = T3 + 8.5 s STM(1) closes BIU, TIU and JD
    Then for 5 s after T14 no order to FA goes to STM(1)
    And within 1.5 s of T14 the reference time is multicast
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is <mode>
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the odometer data is still multicast
    And in the end the reference time is still multicast

    @case:2a.7
    Examples:
      | mode | address | cab |
      | SL   | 50      | 3   |
      | SL   | 60      | 3   |
      | SL   | 69      | 3   |
      | SL   | 70      | 3   |
      | SL   | 98      | 3   |
      | SL   | 126     | 3   |

    @case:2a.8
    Examples:
      | mode | address | cab |
      | NL   | 50      | 1   |
      | NL   | 60      | 1   |
      | NL   | 69      | 1   |
      | NL   | 70      | 1   |
      | NL   | 98      | 1   |
      | NL   | 126     | 1   |

  @case:2a.9 @erratum:order-of-2a9 @erratum:multicast-available @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6
  @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:6.3.1.3
  @035:10.3.2.4-A2 @035:8.3.1.2 @035:10.4.1.1 @035:10.4.1.2 @035:10.4.1.4 @035:10.4.1.5 @035:10.4.1.6
  @035:10.4.1.8 @035:10.4.1.9 @035:11.1.1.1-b @035:11.1.1.1.1 @035:11.1.1.2 @035:11.1.1.3-b @035:16.2.1.2
  @035:16.3.1.4 @erratum:train-data-on-co @erratum:ends-before-de @erratum:other-dmi-channels
  Scenario Outline: An STM that needs data goes to CO and gets the ETCS data, at SL <SL>
    Given the on-board is in level 1 and mode TR, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    And STM(1) uses SL <SL>
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4, at T1
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T2
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode TR, at T3
    # Step 3
    When at T1 + 4 s STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 4
    When at T12 = T1 + 5 s STM(1) requests CO in state PO
    Then within Ts16 of T12 STM(1) is ordered to CO, at T4
    # Step 5
    When at T13 = T4 + 8 s STM(1) reports CO
    # Step 6
    When at T21 = T4 + 9.5 s STM(1) connects to JD in state CO
    Then within Ts9 of T21 STM(1) is told version 4 on JD
    And at most Ts23 apart, from T21 until T24, the odometer multicast carries STM-8
    # Step 7
    When at T22 = T4 + 10 s STM(1) connects to TIU in state CO
    Then within Ts9 of T22 STM(1) is told version 4 on TIU
    And within Ts15 of T22 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
      | STM-141 |                                                          |
    # Step 8
    When at T23 = T4 + 10.5 s STM(1) connects to BIU in state CO
    Then within Ts9 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 9
    When at T24 = T4 + 20 s STM(1) connects to DMI in state CO
    Then within Ts9 of T24 STM(1) is told version 4 on DMI
    # Step 10
    And within Ts20 of T13 STM(1) receives STM-177 and STM-178
    And within Ts21 of T11 the odometer multicast carries STM-9
    # End conditions
    And in the end STM(1) is in CO
    And in the end the level is 1 and the mode is TR
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end the train inputs are unchanged
    And in the end the reference time is still multicast
    And from T0 until the end STM(1) has the train data as the driver entered it, or none

    Examples:
      | SL |
      | 4  |
      | 2  |
      | 0  |

  @case:2a.10 @onboard @035:5.3.1.1-a @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.2-b @035:8.2.1.5 @035:8.2.1.6
  @035:10.1.1.4 @035:10.1.1.5-b @035:10.3.2.2 @035:10.3.2.4-A1 @035:10.5.1.1-b @035:10.6.1.1-b @035:8.2.1.4
  @035:10.3.2.4-A2 @035:10.3.2.4-A4a @035:8.3.1.2 @035:10.4.1.1 @035:10.4.1.2 @035:10.4.1.4 @035:10.4.1.5
  @035:10.4.1.6 @035:10.4.1.8 @035:10.4.1.9 @035:11.1.1.1-b @035:11.1.1.1.1 @035:11.1.1.2 @035:11.1.1.3-b
  @035:16.2.1.2 @035:16.3.1.4 @erratum:ends-in-co @erratum:dmi-channel @erratum:multicast-available
  @erratum:valid-at-the-end
  Scenario Outline: An STM at address <address> goes to CO, at SL <SL>
    Given the on-board is in level 1 and mode OS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) |        | NP    |
    And STM(1) uses SL <SL> and address <address>
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4, at T10
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T1
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level 1 and mode OS
    When at T10 + 1 s STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 3
    When at T21 = T1 + 0.5 s STM(1) connects to JD in state PO
    Then within Ts9 of T21 STM(1) is told version 4 on JD
    And at most Ts23 apart, from T21 until T2 + 12 s, the odometer multicast carries STM-8
    # Step 4
    When at T22 = T1 + 0.75 s STM(1) connects to TIU in state PO
    Then within Ts9 of T22 STM(1) is told version 4 on TIU
    And within Ts15 of T22 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
      | STM-141 |                                                          |
    # Step 5
    When at T23 = T1 + 1 s STM(1) connects to BIU in state PO
    Then within Ts9 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 6
    When at T24 = T1 + 1.25 s STM(1) connects to DMI in state PO
    Then within Ts9 of T24 STM(1) is told version 4 on DMI
    # Step 7
    When at T12 = T1 + 7 s STM(1) requests CO in state PO
    Then within Ts16 of T12 STM(1) is ordered to CO, at T2
    # Step 8
    When at T2 + 8 s STM(1) reports CO
    And at T2 + 8.5 s STM(1) reports CO on JD
    And at T2 + 9 s STM(1) reports CO on DMI
    And at T2 + 9.5 s STM(1) reports CO on BIU
    And at T2 + 10 s STM(1) reports CO on TIU
    # Step 9
    When at T2 + 12 s STM(1) sends on JD:
      | STM-161 | T_JD=1000 N_LITER=2 M_DATA="OK" |
      | STM-15  | NID_STMSTATE=CO                 |
    Then within Ts21 of T11 the odometer multicast carries STM-9
    And within 1.5 s of T11 the reference time is multicast
    # End conditions
    And in the end STM(1) is in CO
    And in the end the level is 1 and the mode is OS
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end the train inputs are unchanged
    And from T0 until the end STM(1) has the train data as the driver entered it, or none

    Examples:
      | SL | address |
      | 4  | 50      |
      | 4  | 60      |
      | 4  | 69      |
      | 4  | 70      |
      | 4  | 98      |
      | 4  | 126     |
      | 2  | 50      |
      | 2  | 60      |
      | 2  | 69      |
      | 2  | 70      |
      | 2  | 98      |
      | 2  | 126     |
      | 0  | 50      |
      | 0  | 60      |
      | 0  | 69      |
      | 0  | 70      |
      | 0  | 98      |
      | 0  | 126     |

  @onboard @035:5.3.1.1-a @erratum:ends-in-co @erratum:dmi-channel @erratum:multicast-available
  @erratum:inputs-by-mode @erratum:valid-at-the-end @erratum:data-by-mode
  Scenario Outline: An STM goes to CO in mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) |        | NP      |
      | STM(2) | NTC X  | <other> |
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within Ts9 of T11 STM(1) is told version 4, at T10
    # Step 2
    And within Ts11 of T11 STM(1) receives STM-2, at T1
    And within Ts10 of T11 STM(1) receives STM-31 and STM-30
    And within Ts10 of T11 STM(1) is told level <level> and mode <mode>
    When at T10 + 1 s STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 3
    When at T21 = T1 + 0.5 s STM(1) connects to JD in state PO
    Then within Ts9 of T21 STM(1) is told version 4 on JD
    And at most Ts23 apart, from T21 until T2 + 12 s, the odometer multicast carries STM-8
    # Step 4
    When at T22 = T1 + 0.75 s STM(1) connects to TIU in state PO
    Then within Ts9 of T22 STM(1) is told version 4 on TIU
    And within Ts15 of T22 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=<way> M_TICAB_STATUS=<cab> |
      | STM-141 |                                                             |
    # Step 5
    When at T23 = T1 + 1 s STM(1) connects to BIU in state PO
    Then within Ts9 of T23 STM(1) is told version 4 on BIU
    And within Ts13 of T23 STM(1) receives STM-136 and STM-143 on BIU
    # Step 6
    When at T24 = T1 + 1.25 s STM(1) connects to DMI in state PO
    Then within Ts9 of T24 STM(1) is told version 4 on DMI
    # Step 7
    When at T12 = T1 + 7 s STM(1) requests CO in state PO
    Then within Ts16 of T12 STM(1) is ordered to CO, at T2
    # Step 8
    When at T2 + 8 s STM(1) reports CO
    And at T2 + 8.5 s STM(1) reports CO on JD
    And at T2 + 9 s STM(1) reports CO on DMI
    And at T2 + 9.5 s STM(1) reports CO on BIU
    And at T2 + 10 s STM(1) reports CO on TIU
    # Step 9
    When at T2 + 12 s STM(1) sends on JD:
      | STM-161 | T_JD=1000 N_LITER=2 M_DATA="OK" |
      | STM-15  | NID_STMSTATE=CO                 |
    Then within Ts21 of T11 the odometer multicast carries STM-9
    And within 1.5 s of T11 the reference time is multicast
    # End conditions
    And in the end STM(1) is in CO
    And in the end the level is <level> and the mode is <mode>
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end the train inputs are unchanged
    And from T0 until the end STM(1) has the train data as the driver entered it, or none

    @case:2a.12
    Examples:
      | mode | level | other | way | cab |
      | LS   | 1     | CS    | 1   | 1   |

    @case:2a.13
    Examples:
      | mode | level | other | way | cab |
      | PS   | 1     | CS    | 2   | 3   |

    @case:2a.14
    Examples:
      | mode | level | other | way | cab |
      | SN   | NTC X | DA    | 1   | 1   |

    @case:2a.15
    Examples:
      | mode | level | other | way | cab |
      | RV   | 1     | CS    | 4   | 1   |

    @case:2a.16
    Examples:
      | mode | level | other | way | cab |
      | SB   | 1     | CS    | 1   | 1   |

    @case:2a.17
    Examples:
      | mode | level | other | way | cab |
      | SH   | 1     | CS    | 1   | 1   |

    @case:2a.18
    Examples:
      | mode | level | other | way | cab |
      | FS   | 1     | CS    | 1   | 1   |

    @case:2a.19
    Examples:
      | mode | level | other | way | cab |
      | SR   | 1     | CS    | 1   | 1   |

    @case:2a.20
    Examples:
      | mode | level | other | way | cab |
      | NL   | 1     | CS    | 1   | 1   |

    @case:2a.21
    Examples:
      | mode | level | other | way | cab |
      | UN   | 0     | CS    | 1   | 1   |

    @case:2a.22
    Examples:
      | mode | level | other | way | cab |
      | TR   | 1     | CS    | 1   | 1   |

    @case:2a.23
    Examples:
      | mode | level | other | way | cab |
      | SL   | 1     | CS    | 2   | 3   |
