Feature: 3 Transitions from level 1, with the STM under test
  The harness plays the on-board.
  Marks from T11 on are ours.

  @case:3a.1 @stm @035:9.2.1.1-6 @035:9.2.1.2-6 @035:9.3.1.4-c
  Scenario: The STM goes to Hot Standby
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS
    # End conditions
    And in the end STM(1) is in HS

  @case:3a.3 @stm @035:9.3.1.2 @erratum:order-code @erratum:message-slips
  Scenario: An order that Cold Standby does not allow makes the STM fail
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to CO
    Then within Ts15 of T0 STM(1) reports FA
    # End conditions
    And in the end STM(1) is in FA

  @case:3a.5 @stm @035:9.2.1.1-9 @035:9.2.1.2-9 @035:9.3.1.4-c
  Scenario: The STM becomes active from Cold Standby
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=DA               |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SN |
    Then within 5 s of T0 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA

  @case:3b.1 @stm @035:9.2.1.1-9 @035:9.2.1.2-9 @035:9.3.1.4-c
  Scenario: The STM goes to Hot Standby and becomes active
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS
    # Step 2
    When at T11 = T0 + 20 s STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=DA               |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SN |
    Then within 5 s of T11 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA

  @case:3b.3 @stm @035:9.2.1.1-9 @035:9.2.1.2-9 @035:9.3.1.4-c
  Scenario: The STM goes to Hot Standby and becomes active
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS
    # Step 2
    When at T11 = T0 + 20 s STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=DA               |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SN |
    Then within 5 s of T11 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA

  @case:3e.1 @stm @035:9.2.1.1-4a @035:9.2.1.2-4a @erratum:message-slips
  Scenario: The STM goes to Hot Standby and back
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS
    # Step 2
    When at T11 = T0 + 10 s STM(1) is ordered to U-CS
    Then within 10 s of T11 STM(1) reports CS
    # End conditions
    And in the end STM(1) is in CS

  @case:3f.1 @stm @035:9.2.1.1-9 @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:message-slips
  Scenario: The STM becomes active from Cold Standby, at standstill
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=DA               |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SN |
    Then within 5 s of T0 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA

  @case:3i.1 @stm @035:9.2.1.1-16 @035:9.2.1.2-16 @erratum:fa-report-optional
  Scenario: The STM is ordered to FA in Configuration
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CO, serving NTC X
    # The first step only has the train moving.
    # Step 2
    When at T11 = T0 + 20 s STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=FA               |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SN |
    # End conditions
    # The STM need not report FA. If it had stayed in CO, it would follow this order.
    And at T12 = T11 + 5 s STM(1) is ordered to U-CS
    Then from T11 until T12 + 10 s STM(1) does not report CS
    And in the end STM(1) is in CO or FA

  @case:3j.1 @stm @035:9.2.1.1-6 @035:9.2.1.1-9 @035:9.2.1.2-6 @035:9.2.1.2-9 @035:9.3.1.4-c
  @erratum:message-slips
  Scenario: The STM goes to Hot Standby and becomes active
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And STM(1) is under test, in state CS, serving NTC X
    # Step 1
    When at T0 STM(1) is ordered to HS
    Then within 10 s of T0 STM(1) reports HS
    # Step 2
    When at T11 = T0 + 20 s STM(1) receives:
      | STM-14 | NID_STMSTATEORDER=DA               |
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SN |
    Then within 5 s of T11 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
