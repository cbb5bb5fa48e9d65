Feature: 10c and 10f Data view, with the STM under test
  The harness plays the on-board.

  @case:10c.1 @stm @needs:view @035:9.3.1.4-b @035:10.8.1.3-a @035:15.2.1.3 @035:15.2.1.4-a @035:15.2.1.4-c
  @erratum:text-widths
  Scenario Outline: The STM sends its values in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state <state>, serving NTC X
    # Step 1
    When at T0 STM(1) receives STM-182
    Then within 10 s of T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state>       |
      | STM-183 | Q_FOLLOWING=0 N_ITER=1..15 |
    # End conditions
    And in the end STM(1) is in <state>

    Examples:
      | state | level | mode |
      | CS    | 1     | FS   |
      | HS    | 1     | FS   |
      | DA    | NTC X | SN   |

  @case:10f.2 @stm @needs:no-view @035:10.8.1.3-b
  Scenario Outline: The STM has nothing to show in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state <state>, serving NTC X
    # Step 1
    When at T0 STM(1) receives STM-182
    Then within 10 s of T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state>   |
      | STM-183 | Q_FOLLOWING=0 N_ITER=0 |
    # End conditions
    And in the end STM(1) is in <state>

    Examples:
      | state | level | mode |
      | CS    | 1     | FS   |
      | HS    | 1     | FS   |
      | DA    | NTC X | SN   |
