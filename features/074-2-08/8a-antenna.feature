Feature: 8a The antenna of interface K
  The cases concern an on-board with alternative 1 of interface K, and an STM for KVB, Ebicab or RSDD.
  Marks from T11 on, and the choice of antenna, are ours. The document's T0 is T11, the STM's first message,
  which follows the set-up of the connection.

  Background:
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | NP    |

  @case:8a.1 @onboard @035:10.15.1.1
  Scenario: An on-board that guarantees the antenna asks for no check
    Given STM(1) is on interface K, whose antenna the on-board can guarantee
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within 5 s of T11 STM(1) receives, at T1:
      | STM-1 | N_VERMAJOR=4 N_VERMINOR=0 |
    # Step 2
    And within Ts1 of T1 STM(1) receives:
      | STM-20 | Q_CHECKNEEDED=0 |
    # End conditions
    And in the end STM(1) is in PO
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged
    And from T0 until the end STM(1) receives no STM-175

  @case:8a.2 @onboard @035:10.15.1.1 @035:10.15.1.2-a @035:10.15.1.2-b
  @erratum:no-antenna-identity @erratum:stm-disconnects
  Scenario: Any other names the active antenna, on each connection and on a change
    Given STM(1) is on interface K, whose antenna the on-board cannot guarantee
    And beforehand, the BTM has no antenna active
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within 5 s of T11 STM(1) receives, at T1:
      | STM-1 | N_VERMAJOR=4 N_VERMINOR=0 |
    # Step 2 @035:10.15.1.1 @035:10.15.1.2-b
    And within Ts1 of T1 STM(1) receives:
      | STM-20 | Q_CHECKNEEDED=1 Q_ANTN_BTM_ACTIVE=0 |
    # Step 3 @035:10.15.1.2-a
    When at T13 = T11 + 30 s the BTM has antenna 2 active
    Then within Ts2 of T13 STM(1) receives:
      | STM-20 | Q_CHECKNEEDED=1 Q_ANTN_BTM_ACTIVE=1 NID_ANTENNA_BTM=1 |
    # Step 4
    When at T11 + 60 s STM(1) closes control
    And at T14 = T11 + 61 s STM(1) connects to control in state PO
    Then within 5 s of T14 STM(1) receives, at T2:
      | STM-1 | N_VERMAJOR=4 N_VERMINOR=0 |
    # Step 5 @035:10.15.1.1 @035:10.15.1.2-b
    And within Ts1 of T2 STM(1) receives:
      | STM-20 | Q_CHECKNEEDED=1 Q_ANTN_BTM_ACTIVE=1 NID_ANTENNA_BTM=1 |
    # End conditions
    And in the end STM(1) is in PO
    And in the end the level is 1 and the mode is SB
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged
    And from T0 until the end STM(1) receives no STM-175
