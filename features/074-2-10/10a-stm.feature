Feature: 10a Data entry at start-up, with the STM under test
  The harness plays the on-board. Marks from T30 on are ours.

  @case:10a.1 @stm @needs:data @035:8.4.1.3 @035:9.2.1.1-CO>DE @035:9.2.1.1-DE>CS @035:9.2.1.2-3 @035:9.2.1.2-4a
  @035:9.3.1.4-b @035:9.3.1.4-c @035:10.7.3.6 @035:10.7.4.5-a @035:10.7.4.8-a @035:10.7.4.8-b @035:15.2.1.1
  @035:15.2.1.2 @035:15.2.1.4-a @035:15.2.1.4-b @erratum:traction-systems @erratum:text-widths @erratum:proposed-values
  @erratum:request-before-stop
  Scenario: The STM gets its data and goes on to Cold Standby
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And STM(1) is under test, in state CO
    # Step 1
    When at T0 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within Ts7 of T0 STM(1) requests DE in state CO
    # Step 2
    When at T31 = T0 + Ts7 STM(1) is ordered to DE
    Then between T31 and T0 + 10 s STM(1) sends, at T32:
      | STM-15  | NID_STMSTATE=DE            |
      | STM-179 | Q_FOLLOWING=0 N_ITER=1..15 |
    # Step 3
    # It holds the rounds of steps 4 and 5 too.
    When T33 is the later of T32 and T0 + 10 s
    And at T33 the on-board starts to answer the data requests of STM(1), the last at T30
    # Step 6
    Then within 10 s of T30 STM(1) sends, at T3:
      | STM-15  | NID_STMSTATE=DE        |
      | STM-179 | Q_FOLLOWING=0 N_ITER=0 |
    # Step 7
    When at T34 = T3 + 1 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    Then between T3 and T34 + Ts8 STM(1) requests CS in state DE
    # Step 8
    When at T35 = T34 + Ts8 STM(1) is ordered to U-CS
    Then within 10 s of T35 STM(1) reports CS
    # End conditions
    And in the end STM(1) is in CS

  @case:10a.6 @stm @needs:data @035:8.4.1.3 @035:9.2.1.1-CO>DE @035:9.2.1.1-DE>CS @035:9.2.1.2-3 @035:9.2.1.2-4a
  @035:9.3.1.4-b @035:9.3.1.4-c @035:10.7.3.6 @035:10.7.4.5-a @035:15.2.1.1 @035:15.2.1.2
  @035:15.2.1.4-a @035:15.2.1.4-b @erratum:traction-systems @erratum:text-widths @erratum:no-values-sent
  Scenario: The entry is cancelled, and the STM goes on to Cold Standby
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And STM(1) is under test, in state CO
    # Step 1
    When at T0 STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=1 |
      | STM-175 |                   |
      | STM-176 |                   |
    Then within Ts7 of T0 STM(1) requests DE in state CO
    # Step 2
    When at T31 = T0 + Ts7 STM(1) is ordered to DE
    Then between T31 and T0 + 10 s STM(1) sends:
      | STM-15  | NID_STMSTATE=DE            |
      | STM-179 | Q_FOLLOWING=0 N_ITER=1..15 |
    # Step 3
    When at T1 = T0 + 10 s STM(1) receives:
      | STM-184 | M_DATAENTRYFLAG=0 |
    Then within Ts8 of T1 STM(1) requests CS in state DE
    # Step 4
    When at T32 = T1 + Ts8 STM(1) is ordered to U-CS
    Then within 10 s of T32 STM(1) reports CS
    # End conditions
    And in the end STM(1) is in CS
