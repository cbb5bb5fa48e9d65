Feature: 11a The test procedure of an STM
  An STM asks for permission to test itself, gets it, and reports the result. The document leaves
  level and mode to the tester. Marks from T11 on are ours.

  @case:11a.1 @onboard @035:10.9.1.1 @035:10.9.1.2 @erratum:early-permission @erratum:second-result @erratum:fixed-mode
  Scenario Outline: An STM in <state> is permitted two tests in a row
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    # Step 1
    When at T0 STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | STM-21 | NID_TEST=1           |
    Then for Ts1 after T0 no order to FA goes to STM(1)
    # Step 2
    When at T1 = T0 + Ts1 the on-board is made ready for the test of STM(1)
    Then between T0 and T1 + Ts2 STM(1) receives STM-22
    And for Ts2 after T1 no order to FA goes to STM(1)
    # Step 3
    When at T2 = T1 + Ts2 + 5 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state>                 |
      | STM-23 | M_TESTOK=1 L_TEXT=7 X_TEXT="Test OK" |
    Then within Ts3 of T2 the DMI shows that the test of STM(1) passed, with "Test OK"
    And for Ts3 after T2 no order to FA goes to STM(1)
    # Step 4
    When at T3 = T2 + Ts3 STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | STM-21 | NID_TEST=2           |
    Then for Ts1 after T3 no order to FA goes to STM(1)
    # Step 5
    When at T4 = T3 + Ts1 the on-board is made ready for the test of STM(1)
    Then between T3 and T4 + Ts2 STM(1) receives STM-22
    And for Ts2 after T4 no order to FA goes to STM(1)
    # Step 6
    When at T11 = T4 + Ts2 + 5 s STM(1) sends:
      | STM-15 | NID_STMSTATE=<state>                   |
      | STM-23 | M_TESTOK=1 L_TEXT=9 X_TEXT="Test 2 OK" |
    Then within Ts3 of T11 the DMI shows that the test of STM(1) passed, with "Test 2 OK"
    # End conditions
    And in the end STM(1) is in <state>
    And in the end the level is <level> and the mode is <mode>
    And in the end the train is at standstill

    Examples:
      | state | level | mode |
      | PO    | 1     | SB   |
      | CO    | 1     | SB   |
      | DE    | 1     | SB   |
      | CS    | 1     | SB   |
      | HS    | NTC X | SB   |
      | DA    | NTC X | SN   |

  @case:11a.1 @stm @needs:tests @035:10.9.1.3
  Scenario Outline: The STM asks for a test in <state>, and reports its result
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state <state>, serving NTC X
    # Step 1
    When at T0 STM(1) needs a test
    Then within Ts4 of T0 STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | STM-21 | NID_TEST=any         |
    # Step 2
    When at T11 = T0 + Ts4 + 5 s STM(1) receives STM-22
    Then within Ts5 of T11 STM(1) sends:
      | STM-15 | NID_STMSTATE=<state> |
      | STM-23 | M_TESTOK=any         |
    # End conditions
    And in the end STM(1) is in <state>

    Examples:
      | state | level | mode |
      | PO    | 1     | SB   |
      | CO    | 1     | SB   |
      | CS    | 1     | SB   |
      | HS    | NTC X | SB   |
      | DA    | NTC X | SN   |

    @needs:data
    Examples:
      | state | level | mode |
      | DE    | 1     | SB   |
