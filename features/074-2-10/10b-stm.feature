Feature: 10b Data entry during a mission, with the STM under test
  The harness plays the on-board. Marks from T30 on are ours.

  @case:10b.1 @stm @needs:data @035:9.3.1.4-b @035:10.7.3.6 @035:10.7.4.5-a @035:10.7.4.8-a @035:10.7.4.8-b
  @035:15.2.1.1 @035:15.2.1.2 @035:15.2.1.4-a @035:15.2.1.4-b @erratum:proposed-values @erratum:default-limit
  @erratum:traction-systems @erratum:text-widths
  Scenario Outline: The STM gets its data in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state <state>, serving NTC X
    # Step 1
    When at T0 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    # Step 2
    Then within 10 s of T0 STM(1) sends, at T1:
      | STM-15  | NID_STMSTATE=<state>       |
      | STM-179 | Q_FOLLOWING=0 N_ITER=1..15 |
    # Step 3
    # It holds the rounds of step 4 too.
    When at T1 + 1 s the on-board starts to answer the data requests of STM(1), the last at T30
    # Step 5
    Then within 10 s of T30 STM(1) sends, at T2:
      | STM-15  | NID_STMSTATE=<state>   |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    # Step 6
    When at T31 = T2 + 1 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    Then for 5 s after T31 STM(1) does not report FA
    And for 5 s after T31 STM(1) has control open
    # End conditions
    And in the end STM(1) is in <state>

    Examples:
      | state | level | mode |
      | CS    | 1     | FS   |
      | HS    | 1     | FS   |
      | DA    | NTC X | SN   |

  @case:10b.3 @stm @needs:data @035:9.3.1.4-b @035:10.7.4.5-a @erratum:default-limit @erratum:traction-systems
  @erratum:text-widths
  Scenario Outline: The entry is cancelled, and the STM stays in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state <state>, serving NTC X
    # Step 1
    When at T0 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within 10 s of T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state>       |
      | STM-179 | Q_FOLLOWING=0 N_ITER=1..15 |
    # Step 2
    When at T31 = T0 + 10 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    Then for 5 s after T31 STM(1) does not report FA
    And for 5 s after T31 STM(1) has control open
    # End conditions
    And in the end STM(1) is in <state>

    Examples:
      | state | level | mode |
      | CS    | 1     | FS   |
      | HS    | 1     | FS   |
      | DA    | NTC X | SN   |

  @case:10b.4 @stm @needs:no-data @035:9.3.1.4-b @035:10.7.4.5-b @erratum:default-limit @erratum:traction-systems
  Scenario Outline: The STM needs no data in <state>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And STM(1) is under test, in state <state>, serving NTC X
    # Step 1
    When at T0 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within 10 s of T0 STM(1) sends:
      | STM-15  | NID_STMSTATE=<state>   |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    # Step 2
    When at T31 = T0 + 10 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    Then for 5 s after T31 STM(1) does not report FA
    And for 5 s after T31 STM(1) has control open
    # End conditions
    And in the end STM(1) is in <state>

    Examples:
      | state | level | mode |
      | CS    | 1     | FS   |
      | HS    | 1     | FS   |
      | DA    | NTC X | SN   |
