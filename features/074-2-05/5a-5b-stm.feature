Feature: 5a and 5b Before the border, with the STM under test
  The harness plays the on-board. A case that involves two STMs has a scenario for each.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5a.1 @stm @035:9.2.1.1-CS>HS @035:9.2.1.2-6 @035:9.3.1.4-c @erratum:own-connections
  Scenario: The STM goes to Hot Standby, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And STM(2) is under test, in state CS, serving NTC Y
    # Step 1
    When at T0 STM(2) is ordered to HS
    Then within 10 s of T0 STM(2) reports HS
    # End conditions
    And in the end STM(2) is in HS

  @case:5a.2 @stm @035:9.2.1.1-CS>HS @035:9.2.1.2-6 @035:9.3.1.4-c @erratum:own-connections
  Scenario: The STM goes to Hot Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And STM(2) is under test, in state CS, serving NTC Y
    # Step 1
    When at T0 STM(2) is ordered to HS
    Then within 10 s of T0 STM(2) reports HS
    # End conditions
    And in the end STM(2) is in HS

  @case:5a.3 @stm @part:old @035:9.2.1.1-HS>CS @035:9.2.1.2-4a @035:9.3.1.4-c @erratum:report-or-close
  @erratum:wrong-connection-named
  Scenario: The standby STM returns to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And STM(3) is under test, in state HS, serving NTC Z, with BIU, TIU, DMI and JD open
    # Step 1
    When at T0 STM(3) is ordered to U-CS
    Then within 10 s of T0 STM(3) reports CS
    And if the STM keeps its connections in CS, within Ts19 of T0 STM(3) reports CS on BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts19 of T0 STM(3) has reported CS on, or closed, BIU, TIU, DMI and JD
    And if the STM closes its connections in CS, within Ts20 of T0 STM(3) has BIU, TIU, DMI and JD closed, at T11
    And if the STM closes its connections in CS, for 10 s after T11 no idle message comes on BIU, TIU, DMI and JD of STM(3)
    And within 10 s of T11 an idle message comes on control of STM(3)
    # End conditions
    And in the end STM(3) is in CS
    And if the STM closes its connections in CS, in the end STM(3) has BIU, TIU, DMI and JD closed
    And if the STM keeps its connections in CS, in the end STM(3) has BIU, TIU, DMI and JD open

  @case:5a.3 @stm @part:new @035:9.2.1.1-CS>HS @035:9.2.1.2-6 @035:9.3.1.4-c
  Scenario: The STM goes to Hot Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And STM(2) is under test, in state CS, serving NTC Y
    # Step 1
    When at T0 STM(2) is ordered to HS
    Then within 10 s of T0 STM(2) reports HS
    # End conditions
    And in the end STM(2) is in HS

  @case:5b.2 @stm @needs:speeds @035:9.3.1.4-b
  Scenario: The STM sends its max and system speeds as they change
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And STM(2) is under test, in state HS, serving NTC Y
    # Step 1
    When if the STM sends a max speed, at T0 national rules give STM(2) a max speed of 120 km/h
    Then if the STM sends a max speed, within Ts8 of T0 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=24     |
    # Step 2
    When if the STM sends a system speed, at T11 = T0 + 0.5 s national rules give STM(2) a system speed of 140 km/h over 5000 m
    Then if the STM sends a system speed, within Ts9 of T11 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS          |
      | STM-17 | V_STMSYS=28 D_STMSYS=500 |
    # Step 3
    When if the STM sends a max speed, at T1 = T0 + 100 m national rules give STM(2) a max speed of 60 km/h
    Then if the STM sends a max speed, within Ts8 of T1 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=12     |
    # Step 4
    When if the STM sends a system speed, at T12 = T0 + 100 m + 0.5 s national rules give STM(2) a system speed of 50 km/h over 5000 m
    Then if the STM sends a system speed, within Ts9 of T12 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS          |
      | STM-17 | V_STMSYS=10 D_STMSYS=500 |
    # End conditions
    And in the end STM(2) is in HS

  @case:5b.3 @stm @needs:max-speed @035:9.3.1.4-b
  Scenario: The STM sends its max speeds and returns to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And STM(2) is under test, in state HS, serving NTC Y
    # Step 1
    When at T0 national rules give STM(2) a max speed of 120 km/h
    Then within Ts8 of T0 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=24     |
    # Step 2
    When at T1 = T0 + 100 m national rules give STM(2) a max speed of 60 km/h
    Then within Ts8 of T1 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=12     |
    # Step 3
    When at T2 = T1 + 100 m STM(2) is ordered to U-CS
    Then within 10 s of T2 STM(2) reports CS
    # End conditions
    And in the end STM(2) is in CS

  @case:5b.4 @stm @needs:max-speed @035:9.3.1.4-b
  Scenario: The STM sends its max speeds and returns to Cold Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And STM(2) is under test, in state HS, serving NTC Y
    # Step 1
    When at T0 national rules give STM(2) a max speed of 120 km/h
    Then within Ts8 of T0 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=24     |
    # Step 2
    When at T1 = T0 + 100 m national rules give STM(2) a max speed of 60 km/h
    Then within Ts8 of T1 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=12     |
    # Step 3
    When at T2 = T1 + 100 m STM(2) is ordered to U-CS
    Then within 10 s of T2 STM(2) reports CS
    # End conditions
    And in the end STM(2) is in CS
