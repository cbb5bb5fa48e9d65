Feature: 8b The BTM alarm
  Mark T11 is ours.

  @case:8b.1 @onboard @035:10.16.1.1-b
  Scenario: An STM that connects is told that there is no alarm
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | NP    |
    And STM(1) is on interface K, whose antenna the on-board can guarantee
    # Step 1
    When at T11 = T0 STM(1) connects to control in state PO
    Then within 5 s of T11 STM(1) receives, at T1:
      | STM-1 | N_VERMAJOR=4 N_VERMINOR=0 |
    # Step 2
    And within Ts3 of T1 STM(1) receives:
      | STM-47 | Q_BTM_ALARM=0 |
    # End conditions
    And in the end STM(1) is in PO
    And in the end the level is 1 and the mode is FS
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged
