Feature: 1b The on-board goes to sleep in level NTC X
  The desk is closed, so STM(1) waits in Cold Standby. Marks from T11 on are ours. In 1b.2 the
  document's T=0 is T0 here and its own T0 is T10, and STM(2) is there to witness the level and mode.
  An STM under test learns at T0 that no cab is active (11b), so there the document's T=0 is T10.

  Background:
    Given the on-board is in level NTC X and mode SB, with the train at standstill

  @case:1b.1 @onboard @035:10.5.1.1-a @035:10.3.2.2 @035:10.3.2.4-A9 @035:10.3.2.6 @erratum:watch-for-failure
  Scenario: The STM follows its order to Data Available
    Given these STMs are installed:
      | STM    | serves | state | connections     |
      | STM(1) | NTC X  | CS    | BIU, TIU and JD |
    And the train data is not valid
    And beforehand, the driver closes the desk
    # Step 1
    When at T0 the sleeping input is set
    Then within Ts21 of T0 STM(1) is told level NTC X and mode SL, at T11
    And between T0 and T11 + Ts22 STM(1) is ordered to DA, at T1
    # Step 2
    When at T1 + 3 s STM(1) reports DA
    Then for 10 s + Ts10 after T1 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SL
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU and JD open
    And in the end the train data and train inputs are unchanged
    And in the end the train commands are unchanged
    And in the end the emergency or service brake is not commanded

  @case:1b.1 @stm @part:apart @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:order-without-time
  @erratum:data-before-sleeping @erratum:closed-in-cs @erratum:national-commands
  Scenario: The STM gets the mode and the order in two messages
    Given STM(1) is under test, in state CS, serving NTC X, with BIU, TIU and JD open
    When if the STM keeps its connections in CS, at T0 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=010b M_TICAB_STATUS=11b |
    # Step 1
    When at T10 = T0 + 1 s STM(1) is told level NTC X and mode SL
    And at T11 = T10 + 0.25 s STM(1) is ordered to DA
    Then within 5 s of T11 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU and JD open

  @case:1b.1 @stm @part:together @035:9.2.1.1-CS>DA @035:9.2.1.2-9 @035:9.3.1.4-c @erratum:data-before-sleeping
  @erratum:closed-in-cs @erratum:national-commands
  Scenario: The STM gets the mode and the order in one message
    Given STM(1) is under test, in state CS, serving NTC X, with BIU, TIU and JD open
    When if the STM keeps its connections in CS, at T0 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=010b M_TICAB_STATUS=11b |
    # Step 1
    When at T10 = T0 + 1 s STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=SL |
      | STM-14 | NID_STMSTATEORDER=DA               |
    Then within 5 s of T10 STM(1) reports DA
    # End conditions
    And in the end STM(1) is in DA
    And if the STM keeps its connections in CS, in the end STM(1) has BIU, TIU and JD open

  @case:1b.2 @onboard @035:10.3.2.2 @035:10.3.2.4-A9 @035:10.3.2.4-D16 @035:10.3.2.6 @035:10.5.1.1-a
  @erratum:desk-closed @erratum:after-the-time-out @erratum:no-display-in-sl
  Scenario: The STM does not follow its order to Data Available
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC Y  | CS    |
    And the train data is not valid
    And beforehand, the driver closes the desk
    # Step 1
    When at T0 the sleeping input is set
    Then within Ts21 of T0 STM(1) is told level NTC X and mode SL, at T11
    # Step 2
    And between T0 and T11 + Ts22 STM(1) is ordered to DA, at T10
    # Step 3 @035:10.3.2.4-D16
    And 5 s to 5 s + Ts10 after T10 STM(1) is ordered to FA
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is NTC X and the mode is SL
    And in the end the train is at standstill
    And from T0 until T10 + 10 s STM(2) receives no STM-175
