Feature: An STM starts up beside an on-board that offers lower safety levels
  Case 2a.10 once more, with an on-board whose DMI and juridical function do not have SL 4.
  The rule stm-safety-level judges the level of each connection.

  @case:2a.10 @stm @part:offer @035:6.2.1.1 @035:6.3.1.3 @035:7.1.2.3 @035:8.2.1.3 @035:8.2.1.5 @035:9.2.1.1-PO>CO
  @035:9.2.1.2-2 @035:9.3.1.4 @erratum:lower-offer @erratum:ends-in-co @erratum:delay-of-2a10 @erratum:need-by-option
  @erratum:version-in-answer
  Scenario Outline: The STM goes to CO with the DMI and the JD at SL <SL>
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
      | STM-2  | N_ADDR_JD=3 Q_ADDR_JD=<Q>                     |
      |        | N_ADDR_DMI_CHANNEL1=4 Q_ADDR_DMI_CHANNEL1=<Q> |
      |        | N_ADDR_DMI_CHANNEL2=5 Q_ADDR_DMI_CHANNEL2=<Q> |
      |        | N_ADDR_DMI_CHANNEL3=6 Q_ADDR_DMI_CHANNEL3=<Q> |
      |        | N_ADDR_DMI_CHANNEL4=7 Q_ADDR_DMI_CHANNEL4=<Q> |
      |        | N_ADDR_ODO=8 Q_ADDR_ODO=2                     |
      |        | N_ADDR_TI=9 Q_ADDR_TI=2                       |
      |        | N_ADDR_BI=19 Q_ADDR_BI=2                      |
      | STM-5  | M_LEVEL=L1 M_MODESTM=OS                       |
      | STM-31 | NID_DMICHANNEL=3                              |
      | STM-30 |                                               |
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

    Examples:
      | SL | Q |
      | 0  | 0 |
      | 2  | 1 |
