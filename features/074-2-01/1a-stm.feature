Feature: 1a Start of mission, with the STM under test
  The harness plays the on-board. Marks from T11 on are ours, and so is level 1 where the document
  only rules out NTC X. In 1a.7 the document's T=0 is T0 here and its own T0 is T10.
  The parts of 1a.2 are its tests A and B, each from CS and from CO.

  Background:
    Given the on-board is in level 1 and mode SB, with the train at standstill

  @case:1a.1 @stm @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:other-dmi-channels
  Scenario: The STM goes straight to Data Available in NL
    Given STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=NL |
      | STM-14 | NID_STMSTATEORDER=DA               |
    Then within 5 s of T0 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA

  @case:1a.2 @stm @part:acs @needs:no-data @035:9.2.1.1 @035:9.2.1.2-6 @035:9.2.1.2-9 @035:9.3.1.4-c
  @erratum:message-12 @erratum:order-after-report @erratum:closed-in-cs @erratum:national-commands
  Scenario: An STM without specific data goes from Cold Standby to Data Available
    Given STM(1) is under test, in state CS, serving NTC X, with BIU, TIU and JD open
    # Step 1
    When at T0 STM(1) is told level NTC X and mode SB
    And at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS, at T11
    # Step 2
    When at T11 + 0.25 s STM(1) is told level NTC X and mode SN
    And at T12 = T11 + 0.5 s STM(1) is ordered to DA
    Then within 5 s of T12 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU and JD open

  @case:1a.2 @stm @part:aco @needs:no-data @035:9.2.1.1 @035:9.2.1.2-6 @035:9.2.1.2-9 @035:9.3.1.4-c
  @erratum:message-12 @erratum:order-after-report @erratum:out-of-configuration @erratum:shortest-data-entry
  @erratum:closed-in-cs @erratum:national-commands
  Scenario: An STM without specific data goes from Configuration to Data Available
    Given STM(1) is under test, in state CO, serving NTC X, with BIU, TIU and JD open
    # Step 1
    When at T0 STM(1) is told level NTC X and mode SB
    And at T11 = T0 + 1 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within 10 s of T11 STM(1) requests CS in state CO, at T12
    When at T13 = T12 + 0.5 s STM(1) is ordered to U-CS
    Then within 10 s of T13 STM(1) reports CS, at T14
    And within 10 s of T11 STM(1) sends, at T15:
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    When at T15 + 0.25 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    And T16 is the later of T14 + 0.5 s and T15 + 0.5 s
    And at T16 STM(1) is ordered to HS
    Then within 10 s of T16 STM(1) reports HS, at T17
    # Step 2
    When at T17 + 0.25 s STM(1) is told level NTC X and mode SN
    And at T18 = T17 + 0.5 s STM(1) is ordered to DA
    Then within 5 s of T18 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU and JD open

  @case:1a.2 @stm @part:bcs @needs:data @035:9.2.1.1 @035:9.2.1.2-6 @035:9.2.1.2-9 @035:9.3.1.4-c
  @erratum:shortest-data-entry @erratum:closed-in-cs @erratum:national-commands
  Scenario: An STM with specific data goes from Cold Standby to Data Available
    Given STM(1) is under test, in state CS, serving NTC X, with BIU, TIU and JD open
    # Step 1
    When at T0 STM(1) is told level NTC X and mode SB
    And at T11 = T0 + 0.5 s STM(1) is ordered to HS
    # Step 2
    Then within 10 s of T11 STM(1) reports HS, at T12
    When at T13 = T12 + 1 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within 10 s of T13 STM(1) sends, at T14:
      | STM-179 | Q_FOLLOWING=0 |
    When at T15 = T14 + 1 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    # Step 3
    And at T1 = T15 + 2 s STM(1) is told level NTC X and mode SN
    # Step 4
    And at T16 = T1 + 0.5 s STM(1) is ordered to DA
    Then within 5 s of T16 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU and JD open

  @case:1a.2 @stm @part:bco @needs:data @035:9.2.1.1 @035:9.2.1.2-6 @035:9.2.1.2-9 @035:9.3.1.4-c
  @erratum:out-of-configuration @erratum:shortest-data-entry @erratum:closed-in-cs @erratum:national-commands
  Scenario: An STM with specific data goes from Configuration through Data Entry to Data Available
    Given STM(1) is under test, in state CO, serving NTC X, with BIU, TIU and JD open
    # Step 1
    When at T0 STM(1) is told level NTC X and mode SB
    And at T11 = T0 + 1 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within 10 s of T11 STM(1) requests DE in state CO, at T12
    When at T13 = T12 + 0.5 s STM(1) is ordered to DE
    Then within 10 s of T13 STM(1) reports DE, at T14
    And within 10 s of T11 STM(1) sends, at T15:
      | STM-179 | Q_FOLLOWING=0 |
    When T16 is the later of T14 + 1 s and T15 + 1 s
    And at T16 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    Then within 10 s of T16 STM(1) requests CS in state DE, at T17
    When at T18 = T17 + 0.5 s STM(1) is ordered to U-CS
    Then within 10 s of T18 STM(1) reports CS, at T19
    When at T20 = T19 + 0.5 s STM(1) is ordered to HS
    # Step 2
    Then within 10 s of T20 STM(1) reports HS, at T21
    # Step 3
    When at T1 = T21 + 2 s STM(1) is told level NTC X and mode SN
    # Step 4
    And at T22 = T1 + 0.5 s STM(1) is ordered to DA
    Then within 5 s of T22 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU and JD open

  @case:1a.4 @stm @035:9.2.1.1 @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:step-numbers @erratum:open-connections
  @erratum:closed-in-cs @erratum:national-commands
  Scenario: The STM takes a new language and goes through Hot Standby to Data Available
    Given STM(1) is under test, in state CS, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-30 | NID_DRV_LANG=0x6465 |
    # Step 2
    And at T11 = T0 + 2 s STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SB |
      | STM-14 | NID_STMSTATEORDER=HS               |
    Then within 10 s of T11 STM(1) reports HS
    When at T0 + 14 s STM(1) is told level NTC X and mode SN
    # Step 5
    And at T12 = T0 + 14.5 s STM(1) is ordered to DA
    # Step 6
    Then within 5 s of T12 STM(1) reports DA
    And within 5 s of T12 STM(1) has reported DA on every open connection
    And if the STM keeps its connections in CS, within 5 s of T12 STM(1) reports DA on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(1) is in DA

  @case:1a.7 @stm @035:8.3.1.4 @035:9.2.1.1-CO>CS @035:9.2.1.1-CS>DA @035:9.2.1.2-4a @035:9.2.1.2-9
  @035:9.3.1.4-c @erratum:ts7-for-request @erratum:other-dmi-channels
  Scenario: Mode NL makes the STM leave Configuration without train data
    Given STM(1) is under test, in state CO, serving NTC X
    # Step 1 @035:8.3.1.4
    When at T0 STM(1) is told level NTC X and mode NL
    Then within Ts20 of T0 STM(1) requests CS in state CO, at T10
    # Step 2
    When at T11 = T10 + 1 s STM(1) is ordered to U-CS
    Then within 10 s of T11 STM(1) reports CS, at T1
    # Step 3
    When at T12 = T1 + 0.5 s STM(1) is ordered to DA
    Then within 5 s of T12 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
