Feature: 4a to 4e Leaving level NTC, with the STM under test
  The harness plays the on-board. M_LEVEL=2 is level 1, and M_LEVEL=0 is level 0.
  Marks from T11 on, and speeds that the document leaves open, are ours.

  @case:4a.1 @stm @needs:closing @035:8.7.1.2 @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @035:9.3.1.4-c
  @erratum:report-or-close @erratum:connections-of-the-stm
  Scenario: The STM goes to Cold Standby and closes its other connections
    Given the on-board is in level NTC X and mode SN, with the train moving at 60 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=2 M_MODESTM=FS |
      | STM-14 | NID_STMSTATEORDER=U-CS |
    Then within 10 s of T0 STM(1) reports CS
    And within Ts3 of T0 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And within Ts4 of T0 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS

  @case:4a.2 @stm @needs:keeping @035:8.7.1.2 @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @035:9.3.1.4-c
  @erratum:connections-of-the-stm
  Scenario: The STM goes to Cold Standby and reports that on every connection
    Given the on-board is in level NTC X and mode SN, with the train moving at 60 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=2 M_MODESTM=FS |
      | STM-14 | NID_STMSTATEORDER=U-CS |
    Then within 10 s of T0 STM(1) reports CS
    And within Ts3 of T0 STM(1) reports CS on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(1) is in CS

  @case:4b.1 @stm @035:8.7.1.2 @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @035:9.3.1.4-c @erratum:report-or-close
  @erratum:connections-of-the-stm
  Scenario: The STM goes to Cold Standby, in mode NL
    Given the on-board is in level NTC X and mode NL, with the train moving at 60 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=2 M_MODESTM=NL |
      | STM-14 | NID_STMSTATEORDER=U-CS |
    Then within 10 s of T0 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts3 of T0 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts3 of T0 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts4 of T0 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS

  @case:4c.1 @stm @035:8.7.1.2 @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @035:9.3.1.4-c @erratum:report-or-close
  @erratum:connections-of-the-stm @erratum:data-before-sleeping
  Scenario: The STM goes to Cold Standby, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 60 km/h
    And STM(1) is under test, in state DA, serving NTC X, with TIU and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=2 M_MODESTM=SL |
      | STM-14 | NID_STMSTATEORDER=U-CS |
    Then within 10 s of T0 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts3 of T0 STM(1) reports CS on TIU and JD
    And if the STM closes its connections in CS, within Ts3 of T0 STM(1) has reported CS on, or closed, TIU and JD
    And if the STM closes its connections in CS, within Ts4 of T0 STM(1) has TIU and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on TIU and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS

  @case:4d.2 @stm @needs:trip @035:8.7.1.2 @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @035:9.3.1.4-c @erratum:report-or-close
  @erratum:connections-of-the-stm
  Scenario: The STM goes to Cold Standby during its national trip procedure
    Given the on-board is in level NTC X and mode SN, with the train moving at 60 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) starts its national trip procedure
    Then within Ts6 of T0 STM(1) sends, at T1:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 2
    When at T2 = T1 + 8 s STM(1) receives:
      | STM-5  | M_LEVEL=2 M_MODESTM=TR |
      | STM-14 | NID_STMSTATEORDER=U-CS |
    Then within 10 s of T2 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts3 of T2 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts3 of T2 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts4 of T2 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS

  @case:4e.1 @stm @035:8.7.1.2 @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @035:9.3.1.4-c @erratum:report-or-close
  @erratum:connections-of-the-stm
  Scenario: The STM goes to Cold Standby when the driver selects level 0
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=0 M_MODESTM=UN |
      | STM-14 | NID_STMSTATEORDER=U-CS |
    Then within 10 s of T0 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts3 of T0 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts3 of T0 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts4 of T0 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
