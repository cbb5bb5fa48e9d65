Feature: 6f The odometer multicast of a sleeping on-board
  The train speeds up from standstill to 20 m/s. Speeds in packet STM-8 are in cm/s. The monitor checks in every
  multicast that each estimate lies between its minimum and maximum. Marks from T11 on are ours.

  Background:
    Given the on-board is in level NTC X and mode SL, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |

  @case:6f.1 @onboard @035:12.1.1.2 @035:12.1.1.3 @035:12.1.1.4 @035:12.1.1.7 @035:12.2.1.1 @035:12.3.1.6 @035:12.4.1.1
  @erratum:limit-not-printed @erratum:already-powered @erratum:speed-ranges @erratum:no-display-in-sl
  Scenario: Forward from cab A, the speeds are positive
    # Step 1
    Then within Ts9 of T0 the odometer multicast carries:
      | STM-8 | V_MAX=0 V_EST=0 V_MIN=0 |
    When T12 is the later of T0 + Ts10 and T0 + 5 s
    Then between T0 and T12 the odometer multicast carries STM-9
    # Step 2
    When T11 is the later of T0 + Ts9 and T0 + Ts10
    And T1 is the later of T11 and T0 + Ts11
    And at T1 the train goes to 72 km/h at 1 m/s²
    Then within 500 ms of T1 the odometer multicast carries:
      | STM-8 | V_MAX=0..350 V_EST=0..80 V_MIN=0..350 |
    And within 7 s of T1 the odometer multicast carries STM-9
    # Step 3
    When T13 is T1 + 7 s
    Then within 500 ms of T13 the odometer multicast carries:
      | STM-8 | V_MAX=351..1350 V_EST=585..780 V_MIN=351..1350 |
    And within 7 s of T13 the odometer multicast carries STM-9
    # Step 4
    When T14 is T1 + 20 s
    Then within 500 ms of T14 the odometer multicast carries:
      | STM-8 | V_MAX=1351..32767 V_EST=1885..2030 V_MIN=1351..32767 |
    And within 7 s of T14 the odometer multicast carries STM-9
    # Step 5
    When T15 is T1 + 27 s
    Then within 500 ms of T15 the odometer multicast carries:
      | STM-8 | V_MAX=1351..32767 V_EST=1970..2030 V_MIN=1351..32767 |
    And within 7 s of T15 the odometer multicast carries STM-9
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SL
    And in the end the train is moving

  @case:6f.2 @onboard @035:12.1.1.2 @035:12.1.1.3 @035:12.1.1.5 @035:12.1.1.7 @035:12.2.1.1 @035:12.3.1.6 @035:12.4.1.1
  @erratum:limit-not-printed @erratum:already-powered @erratum:speed-ranges @erratum:no-display-in-sl
  Scenario: Backward from cab A, the speeds are negative
    # Step 1
    Then within Ts9 of T0 the odometer multicast carries:
      | STM-8 | V_MAX=0 V_EST=0 V_MIN=0 |
    When T12 is the later of T0 + Ts10 and T0 + 5 s
    Then between T0 and T12 the odometer multicast carries STM-9
    # Step 2
    When T11 is the later of T0 + Ts9 and T0 + Ts10
    And T1 is the later of T11 and T0 + Ts11
    And at T1 the train goes backward to 72 km/h at 1 m/s²
    Then within 500 ms of T1 the odometer multicast carries:
      | STM-8 | V_MAX=-350..0 V_EST=-80..0 V_MIN=-350..0 |
    And within 7 s of T1 the odometer multicast carries STM-9
    # Step 3
    When T13 is T1 + 7 s
    Then within 500 ms of T13 the odometer multicast carries:
      | STM-8 | V_MAX=-1350..-351 V_EST=-780..-585 V_MIN=-1350..-351 |
    And within 7 s of T13 the odometer multicast carries STM-9
    # Step 4
    When T14 is T1 + 20 s
    Then within 500 ms of T14 the odometer multicast carries:
      | STM-8 | V_MAX=-32767..-1351 V_EST=-2030..-1885 V_MIN=-32767..-1351 |
    And within 7 s of T14 the odometer multicast carries STM-9
    # Step 5
    When T15 is T1 + 27 s
    Then within 500 ms of T15 the odometer multicast carries:
      | STM-8 | V_MAX=-32767..-1351 V_EST=-2030..-1970 V_MIN=-32767..-1351 |
    And within 7 s of T15 the odometer multicast carries STM-9
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SL
    And in the end the train is moving
