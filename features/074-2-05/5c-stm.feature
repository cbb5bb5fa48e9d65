Feature: 5c The border, with the STM under test
  The harness plays the on-board. The STM plays the old STM(1) and the new STM(2) in turn.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5c.1 @stm @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c @erratum:report-or-close
  Scenario: The active STM goes to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=Y M_MODESTM=SN |
      | STM-14 | NID_STMSTATEORDER=C-CS             |
    Then within 10 s of T0 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts19 of T0 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts19 of T0 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts20 of T0 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And if the STM closes its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD closed
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD open

  @case:5c.1 @stm @part:new @035:9.2.1.1-HS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:da-labelled-cs
  Scenario: The new STM becomes active
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And STM(2) is under test, in state HS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And within Ts19 of T12 STM(2) reports DA on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(2) is in DA
    And in the end STM(2) has BIU, TIU, DMI and JD open

  @case:5c.2 @stm @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c @erratum:report-or-close
  @erratum:mode-in-status
  Scenario: The active STM goes to Cold Standby, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=Y M_MODESTM=SL |
      | STM-14 | NID_STMSTATEORDER=C-CS             |
    Then within 10 s of T0 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts19 of T0 STM(1) reports CS on BIU, TIU and JD
    And if the STM closes its connections in CS, within Ts19 of T0 STM(1) has reported CS on, or closed, BIU, TIU and JD
    And if the STM closes its connections in CS, within Ts20 of T0 STM(1) has BIU, TIU and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And if the STM closes its connections in CS, in the end STM(1) has BIU, TIU and JD closed
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU and JD open

  @case:5c.2 @stm @part:new @035:9.2.1.1-HS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:da-labelled-cs
  @erratum:mode-in-status
  Scenario: The new STM becomes active, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And STM(2) is under test, in state HS, serving NTC Y, with BIU, TIU and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SL
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And within Ts19 of T12 STM(2) reports DA on BIU, TIU and JD
    # End conditions
    And in the end STM(2) is in DA
    And in the end STM(2) has BIU, TIU and JD open

  @case:5c.3 @stm @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c @erratum:report-or-close
  Scenario: The active STM goes to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=Y M_MODESTM=SN |
      | STM-14 | NID_STMSTATEORDER=C-CS             |
    Then within 10 s of T0 STM(1) reports CS, at T1
    And if the STM keeps its connections in CS, within Ts19 of T0 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts19 of T0 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts20 of T0 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # Step 2
    When at T12 = T1 + 30 s STM(1) is told level NTC X and mode SN
    Then for 5 s after T12 STM(1) does not report FA
    # End conditions
    And in the end STM(1) is in CS
    And if the STM closes its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD closed
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD open

  @case:5c.3 @stm @part:new @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:da-labelled-cs
  @erratum:closed-in-cs
  Scenario: The new STM becomes active
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And STM(2) is under test, in state CS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And if the STM keeps its connections in CS, within Ts19 of T12 STM(2) reports DA on BIU, TIU, DMI and JD
    # Step 3
    When at T13 = T0 + 40 s STM(2) is told level NTC X and mode SN
    Then for 5 s after T13 STM(2) does not report FA
    # End conditions
    And in the end STM(2) is in DA
    And if the STM keeps its connections in CS, in the end STM(2) has BIU, TIU, DMI and JD open

  @case:5c.4 @stm @part:old @needs:keeping @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c
  @erratum:mode-in-status
  Scenario: The active STM goes to Cold Standby, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=Y M_MODESTM=SL |
      | STM-14 | NID_STMSTATEORDER=C-CS             |
    Then within 10 s of T0 STM(1) reports CS
    And within Ts19 of T0 STM(1) reports CS on BIU, TIU and JD
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(1) has BIU, TIU and JD open

  @case:5c.5 @stm @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c @erratum:report-or-close
  Scenario: The active STM goes to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=Y M_MODESTM=SN |
      | STM-14 | NID_STMSTATEORDER=C-CS             |
    Then within 10 s of T0 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts19 of T0 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts19 of T0 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts20 of T0 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And if the STM closes its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD closed
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD open

  @case:5c.6 @stm @part:new @035:9.2.1.1-HS>DA @035:9.2.1.2-9 @035:9.3.1.4-c
  Scenario: The new STM becomes active
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And STM(2) is under test, in state HS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And within Ts19 of T12 STM(2) reports DA on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(2) is in DA
    And in the end STM(2) has BIU, TIU, DMI and JD open

  @case:5c.11 @stm @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c @erratum:report-or-close
  @erratum:same-as-5c3
  Scenario: The active STM goes to Cold Standby, in mode NL
    Given the on-board is in level NTC X and mode NL, with the train moving at 36 km/h
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=Y M_MODESTM=NL |
      | STM-14 | NID_STMSTATEORDER=C-CS             |
    Then within 10 s of T0 STM(1) reports CS, at T1
    And if the STM keeps its connections in CS, within Ts19 of T0 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts19 of T0 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts20 of T0 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # Step 2
    When at T12 = T1 + 30 s STM(1) is told level NTC X and mode NL
    Then for 5 s after T12 STM(1) does not report FA
    # End conditions
    And in the end STM(1) is in CS
    And if the STM closes its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD closed
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD open
