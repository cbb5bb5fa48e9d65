Feature: 5d The driver changes the level, with the STM under test
  The harness plays the on-board. The STM plays the old STM(1) and the new STM(2) in turn.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5d.1 @stm @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c @erratum:report-or-close
  Scenario: The active STM goes to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train at standstill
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

  @case:5d.1 @stm @part:new @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:closed-in-cs
  Scenario: The new STM becomes active
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(2) is under test, in state CS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And if the STM keeps its connections in CS, within Ts19 of T12 STM(2) reports DA on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(2) is in DA
    And if the STM keeps its connections in CS, in the end STM(2) has BIU, TIU, DMI and JD open

  @case:5d.2 @stm @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-c @erratum:report-or-close
  @erratum:wrong-connection-named
  Scenario: The active STM goes to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train at standstill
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

  @case:5d.2 @stm @part:new @035:9.3.1.4-c @erratum:closed-in-cs
  Scenario: The new STM takes the new level calmly
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(2) is under test, in state CS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # End conditions
    And in the end STM(2) is in CS

  @case:5d.3 @stm @part:new @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:closed-in-cs
  Scenario: The new STM becomes active
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(2) is under test, in state CS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And if the STM keeps its connections in CS, within Ts19 of T12 STM(2) reports DA on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(2) is in DA
    And if the STM keeps its connections in CS, in the end STM(2) has BIU, TIU, DMI and JD open

  @case:5d.6 @stm @needs:trip @part:old @035:9.2.1.1-DA>CS @035:9.2.1.2-4b @035:9.3.1.4-b @035:9.3.1.4-c
  @erratum:report-or-close @erratum:delays-from-trip-end @erratum:trip-reported-first
  Scenario: The tripped STM goes to Cold Standby when its trip ends
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open
    And STM(1) is in its national trip procedure and commands the emergency brake
    # Step 1
    When at T0 STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=Y M_MODESTM=SN |
      | STM-14 | NID_STMSTATEORDER=C-CS             |
    Then within 10 s of T0 STM(1) sends, at T13:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    And from T0 until T12 STM(1) is in DA
    # Step 2
    When T14 is the later of T0 + 4 s and T13 + 0.5 s
    And at T12 = T14 STM(1) ends its national trip procedure
    Then within 10 s of T12 STM(1) reports CS
    And if the STM keeps its connections in CS, within Ts19 of T12 STM(1) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts19 of T12 STM(1) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts20 of T12 STM(1) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T11 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And if the STM closes its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD closed
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU, DMI and JD open

  @case:5d.6 @stm @part:new @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:closed-in-cs
  Scenario: The new STM becomes active
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(2) is under test, in state CS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And if the STM keeps its connections in CS, within Ts19 of T12 STM(2) reports DA on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(2) is in DA
    And if the STM keeps its connections in CS, in the end STM(2) has BIU, TIU, DMI and JD open

  @case:5d.7 @stm @part:new @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:closed-in-cs
  Scenario: The new STM becomes active
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(2) is under test, in state CS, serving NTC Y, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(2) is told level NTC Y and mode SN
    Then for 5 s after T0 STM(2) does not report FA
    # Step 2
    When at T12 = T0 + 10 s STM(2) is ordered to DA
    Then within 5 s of T12 STM(2) reports DA
    And if the STM keeps its connections in CS, within Ts19 of T12 STM(2) reports DA on BIU, TIU, DMI and JD
    # End conditions
    And in the end STM(2) is in DA
    And if the STM keeps its connections in CS, in the end STM(2) has BIU, TIU, DMI and JD open
