Feature: 2a Start-up, with the STM under test
  The harness plays the on-board, and multicasts packets STM-8 and STM-9 throughout. Each of its
  functions has an address of its own. The document's T=0 is T0 here and its own T0 is T10.

  @case:2a.3 @stm @035:6.2.1.1 @035:6.3.1.3 @035:6.4.1.1 @035:7.1.1.2 @035:7.1.2.1 @035:7.1.2.3 @035:7.1.2.4
  @035:8.2.1.3 @035:9.2.1.1-NP>PO @035:9.2.1.2-1 @035:9.3.1.3-b @035:16.2.1.2
  Scenario Outline: The STM refuses an on-board of version <version>
    Given the on-board is in level 1 and mode SH, with the train at standstill
    And STM(1) is under test, in state NP
    # Step 1
    When at T0 STM(1) is powered on
    Then within Ts3 of T0 STM(1) connects to control in state PO, at T10
    # Step 2
    When at T11 = T10 + 0.5 s STM(1) is told version <version>
    Then within Ts4 of T11 STM(1) has control finally closed
    # End conditions
    And in the end STM(1) is in FA or PO
    And in the end STM(1) has BIU, TIU, DMI and JD closed

    Examples:
      | version |
      | 3       |
      | 5       |

  @case:2a.4 @stm @needs:retries @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.3 @035:8.2.1.3 @035:9.2.1.1-NP>PO
  @035:9.2.1.2-1 @035:9.3.1.3-b @035:16.2.1.2 @035:8.2.1.4 @035:9.3.1.4-b @erratum:need-by-option
  @erratum:other-dmi-channels
  Scenario Outline: The STM tries its <function> connection twice, and again after 10 s
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And STM(1) is under test, in state NP
    And the steps answer on <function>
    # Step 1
    When at T0 STM(1) is powered on
    Then within Ts3 of T0 STM(1) connects to control in state PO, at T10
    # Step 2
    When at T11 = T10 + 3 s STM(1) is told version 4
    Then if the STM needs specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    And if the STM needs no specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=0   |
      | STM-15  | NID_STMSTATE=PO |
    When at T12 = T11 + Ts5 + 4 s STM(1) receives:
      | STM-5  | M_LEVEL=L1 M_MODESTM=FS |
      | STM-2  |                         |
      | STM-31 | NID_DMICHANNEL=1        |
      | STM-30 |                         |
    # Step 3
    Then within Ts6 of T12 STM(1) connects to <function> in state PO, at T13
    # Step 4
    And within Ts7 of T13 STM(1) connects to <function> in state PO, at T14
    # Step 5
    And 10 s to Ts8 after T14 STM(1) connects to <function> in state PO, at T2
    # Step 6
    When at T2 + 1 s STM(1) is told version 4 on <function>
    # End conditions
    And in the end STM(1) is in PO
    And in the end STM(1) has <function> open

    @needs:TIU
    Examples:
      | function |
      | TIU      |

    @needs:BIU
    Examples:
      | function |
      | BIU      |

    @needs:DMI
    Examples:
      | function |
      | DMI      |

    @needs:JD
    Examples:
      | function |
      | JD       |

  @stm @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.3 @035:8.2.1.3 @035:9.2.1.1-NP>PO @035:9.2.1.2-1 @035:9.3.1.3-b
  @035:16.2.1.2 @035:6.3.1.3 @035:8.2.1.4 @035:9.2.1.1-PO>CO @035:9.2.1.2-2 @035:9.3.1.4-b @035:8.3.1.4
  @035:9.2.1.1-CO>CS @035:9.2.1.2-4a @035:9.3.1.4-c @erratum:need-by-option @erratum:dmi-after-channel
  Scenario Outline: The STM goes on to Cold Standby in mode <mode>
    Given the on-board is in level 1 and mode <mode>, with the train at standstill
    And STM(1) is under test, in state NP
    And the steps answer on TIU and BIU
    # Step 1
    When at T0 STM(1) is powered on
    Then within Ts3 of T0 STM(1) connects to control in state PO, at T10
    # Step 2
    When at T11 = T10 + 1 s STM(1) is told version 4
    Then if the STM needs specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    And if the STM needs no specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=0   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 3
    When at T12 = T10 + 2 s STM(1) receives STM-2
    Then within Ts6 of T12 STM(1) connects to TIU in state PO, at T1
    And within Ts6 of T12 STM(1) connects to BIU in state PO, at T2
    And within Ts6 of T12 STM(1) connects to JD in state PO
    # Step 4
    When at T1 + 0.5 s STM(1) receives on TIU:
      | STM-1   |                                                            |
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=010b M_TICAB_STATUS=<cab> |
      | STM-141 |                                                            |
    And at T2 + 1 s STM(1) receives STM-1, STM-136 and STM-143 on BIU
    # Step 5
    When at T13 = T10 + 10 s STM(1) receives:
      | STM-5  | M_LEVEL=L1 M_MODESTM=<mode> |
      | STM-31 |                             |
      | STM-30 |                             |
    Then between T12 and T13 + Ts6 STM(1) connects to DMI
    And within Ts19 of T13 STM(1) requests CO in state PO, at T3
    # Step 6
    When at T14 = T3 + 0.5 s STM(1) is ordered to CO
    Then within 10 s of T14 STM(1) requests CS in state CO, at T4
    # Step 7
    When at T15 = T4 + 0.5 s STM(1) is ordered to U-CS
    Then within 10 s of T15 STM(1) reports CS
    # End conditions
    And in the end STM(1) is in CS

    @case:2a.7
    Examples:
      | mode | cab |
      | SL   | 3   |

    @case:2a.8
    Examples:
      | mode | cab |
      | NL   | 1   |

  @case:2a.9 @stm @needs:data @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.3 @035:8.2.1.3 @035:9.2.1.1-NP>PO
  @035:9.2.1.2-1 @035:9.3.1.3-b @035:16.2.1.2 @035:6.3.1.3 @035:8.2.1.4 @035:9.2.1.1-PO>CO @035:9.2.1.2-2
  @035:9.3.1.4-b @035:7.1.1.2 @035:7.1.2.1 @035:8.3.1.3 @035:8.3.1.5 @erratum:version-in-answer
  @erratum:request-for-de @erratum:reports-when-established
  Scenario: An STM that needs data goes to CO and asks for DE
    Given the on-board is in level 1 and mode TR, with the train at standstill
    And STM(1) is under test, in state NP
    And the steps answer on TIU and BIU
    # Step 1
    When at T0 STM(1) is powered on
    Then within Ts3 of T0 STM(1) connects to control in state PO, at T1
    # Step 2
    When at T11 = T1 + 1 s STM(1) is told version 4
    Then within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    When at T12 = T1 + 1.5 s STM(1) receives:
      | STM-5  | M_LEVEL=L1 M_MODESTM=TR |
      | STM-31 |                         |
      | STM-30 |                         |
    And at T13 = T1 + 2 s STM(1) receives STM-2, STM-31 and STM-30
    Then within Ts6 of T13 STM(1) connects to TIU, at T2
    And within Ts6 of T13 STM(1) connects to BIU, at T3
    And within Ts6 of T13 STM(1) connects to JD
    And within Ts6 of T13 STM(1) connects to DMI
    When at T2 + 5 s STM(1) receives on TIU:
      | STM-1   |                                                          |
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
      | STM-141 |                                                          |
    And at T3 + 5 s STM(1) receives STM-1, STM-136 and STM-143 on BIU
    # Step 3
    Then within Ts19 of T12 STM(1) requests CO in state PO, at T4
    # Step 4
    When at T14 = T4 + 0.5 s STM(1) is ordered to CO
    Then within 10 s of T14 STM(1) reports CO, at T5
    # Step 5
    When at T5 + 0.5 s STM(1) receives STM-175, STM-176, STM-177 and STM-178
    # The header ends the case with the START flag and the request for DE, which are messages 25 and 17.
    And T15 is the later of T5 + 1 s and T13 + Ts6 + 6 s
    And at T15 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within 10 s of T15 STM(1) requests DE in state CO
    # End conditions
    And in the end STM(1) is in CO on DMI and JD
    # The monitor fails any brake command in these states.

  @case:2a.10 @stm @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.3 @035:8.2.1.3 @035:9.2.1.1-NP>PO @035:9.2.1.2-1
  @035:9.3.1.3-b @035:16.2.1.2 @035:6.3.1.3 @035:8.2.1.4 @035:9.2.1.1-PO>CO @035:9.2.1.2-2 @035:9.3.1.4-b
  @035:8.3.1.3 @035:9.2.1.1-CO>CS @035:9.2.1.2-4a @035:9.3.1.4 @erratum:ends-in-co @erratum:delay-of-2a10
  @erratum:need-by-option @erratum:version-in-answer @erratum:other-dmi-channels
  Scenario: The STM goes to CO
    Given the on-board is in level 1 and mode OS, with the train at standstill
    And STM(1) is under test, in state NP
    And the steps answer on TIU and BIU
    # Step 1
    When at T0 STM(1) is powered on
    Then within Ts3 of T0 STM(1) connects to control in state PO, at T10
    # Step 2
    When at T11 = T10 + 1 s STM(1) is told version 4
    Then if the STM needs specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    And if the STM needs no specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=0   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 3
    When at T12 = T10 + 5 s STM(1) receives:
      | STM-2  |                         |
      | STM-5  | M_LEVEL=L1 M_MODESTM=OS |
      | STM-31 | NID_DMICHANNEL=3        |
      | STM-30 |                         |
    Then within Ts6 of T12 STM(1) connects to TIU in state PO, at T1
    And within Ts6 of T12 STM(1) connects to BIU in state PO, at T2
    And within Ts6 of T12 STM(1) connects to JD in state PO
    And within Ts6 of T12 STM(1) connects to DMI in state PO
    When at T1 + 1 s STM(1) receives on TIU:
      | STM-1   |                                                          |
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
      | STM-141 |                                                          |
    And at T2 + 0.5 s STM(1) receives STM-1, STM-136 and STM-143 on BIU
    Then within Ts19 of T12 STM(1) requests CO in state PO, at T3
    # Step 4
    When at T13 = T3 + 3 s STM(1) is ordered to CO
    Then within 10 s of T13 STM(1) reports CO
    And within 10 s of T13 STM(1) reports CO on TIU, BIU and DMI
    # Step 5
    When at T3 + 6 s STM(1) receives STM-175, STM-176, STM-177 and STM-178
    # End conditions
    And in the end STM(1) is in CO

  @stm @035:6.2.1.1 @035:6.4.1.1 @035:7.1.2.3 @035:8.2.1.3 @035:9.2.1.1-NP>PO @035:9.2.1.2-1 @035:9.3.1.3-b
  @035:16.2.1.2 @035:6.3.1.3 @035:8.2.1.4 @035:9.2.1.1-PO>CO @035:9.2.1.2-2 @035:9.3.1.4-b @035:9.3.1.4
  @erratum:ends-in-co @erratum:delay-of-2a10 @erratum:need-by-option @erratum:version-in-answer
  @erratum:inputs-by-mode @erratum:other-dmi-channels
  Scenario Outline: The STM goes to CO in mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state NP, serving NTC Y
    And the steps answer on TIU and BIU
    # Step 1
    When at T0 STM(1) is powered on
    Then within Ts3 of T0 STM(1) connects to control in state PO, at T10
    # Step 2
    When at T11 = T10 + 1 s STM(1) is told version 4
    Then if the STM needs specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=1   |
      | STM-15  | NID_STMSTATE=PO |
    And if the STM needs no specific data, within Ts5 of T11 STM(1) sends:
      | STM-181 | Q_DATAENTRY=0   |
      | STM-15  | NID_STMSTATE=PO |
    # Step 3
    When at T12 = T10 + 5 s STM(1) receives:
      | STM-2  |                           |
      | STM-5  | <status> M_MODESTM=<mode> |
      | STM-31 | NID_DMICHANNEL=3          |
      | STM-30 |                           |
    Then within Ts6 of T12 STM(1) connects to TIU in state PO, at T1
    And within Ts6 of T12 STM(1) connects to BIU in state PO, at T2
    And within Ts6 of T12 STM(1) connects to JD in state PO
    And within Ts6 of T12 STM(1) connects to DMI in state PO
    When at T1 + 1 s STM(1) receives on TIU:
      | STM-1   |                                                             |
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=<way> M_TICAB_STATUS=<cab> |
      | STM-141 |                                                             |
    And at T2 + 0.5 s STM(1) receives STM-1, STM-136 and STM-143 on BIU
    Then within Ts19 of T12 STM(1) requests CO in state PO, at T3
    # Step 4
    When at T13 = T3 + 3 s STM(1) is ordered to CO
    Then within 10 s of T13 STM(1) reports CO
    And within 10 s of T13 STM(1) reports CO on TIU, BIU and DMI
    # Step 5
    When at T3 + 6 s STM(1) receives STM-175, STM-176, STM-177 and STM-178
    # End conditions
    And in the end STM(1) is in CO

    @case:2a.12
    Examples:
      | mode | level | status     | way | cab |
      | LS   | 1     | M_LEVEL=L1 | 1   | 1   |

    @case:2a.13
    Examples:
      | mode | level | status     | way | cab |
      | PS   | 1     | M_LEVEL=L1 | 2   | 3   |

    @case:2a.14
    Examples:
      | mode | level | status                | way | cab |
      | SN   | NTC X | M_LEVEL=NTC NID_NTC=X | 1   | 1   |

    @case:2a.15
    Examples:
      | mode | level | status     | way | cab |
      | RV   | 1     | M_LEVEL=L1 | 4   | 1   |

    @case:2a.16
    Examples:
      | mode | level | status     | way | cab |
      | SB   | 1     | M_LEVEL=L1 | 1   | 1   |

    @case:2a.17
    Examples:
      | mode | level | status     | way | cab |
      | SH   | 1     | M_LEVEL=L1 | 1   | 1   |

    @case:2a.18
    Examples:
      | mode | level | status     | way | cab |
      | FS   | 1     | M_LEVEL=L1 | 1   | 1   |

    @case:2a.19
    Examples:
      | mode | level | status     | way | cab |
      | SR   | 1     | M_LEVEL=L1 | 1   | 1   |

    @case:2a.20
    Examples:
      | mode | level | status     | way | cab |
      | NL   | 1     | M_LEVEL=L1 | 1   | 1   |

    @case:2a.21
    Examples:
      | mode | level | status     | way | cab |
      | UN   | 0     | M_LEVEL=L0 | 1   | 1   |

    @case:2a.22
    Examples:
      | mode | level | status     | way | cab |
      | TR   | 1     | M_LEVEL=L1 | 1   | 1   |

    @case:2a.23
    Examples:
      | mode | level | status     | way | cab |
      | SL   | 1     | M_LEVEL=L1 | 2   | 3   |
