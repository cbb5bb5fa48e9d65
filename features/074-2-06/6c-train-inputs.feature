Feature: 6c The STM is told the inputs of the train interface
  In packet STM-139, traction 01b is off. The direction is 001b forward, 010b neutral or 100b backward,
  and the cab 01b A, 10b B or 11b none. Marks from T11 on are ours.

  @case:6c.1 @onboard @035:5.2.4.4 @035:11.1.1.1-a @erratum:limit-not-printed @erratum:closed-desk
  @erratum:outputs-last
  Scenario: Each change of traction, direction and cab is sent
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | TIU         |
    And beforehand, the traction input is set
    # Step 1
    When at T0 STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                    |
      | STM-130 | M_TIPANTO_CMD=10b M_TIFLAP_CMD=10b M_TIMS_CMD=10b M_TITR_C_CMD=10b |
    Then within 1 s of T0 the command to lower the pantograph is given, at T21
    And from T21 until T17 the command to lower the pantograph is given
    And within 1 s of T0 the command to close the air flaps is given, at T22
    And from T22 until T17 the command to close the air flaps is given
    And within 1 s of T0 the command to open the main switch is given, at T23
    And from T23 until T17 the command to open the main switch is given
    # Step 2
    When at T12 = T0 + 5 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                    |
      | STM-130 | M_TIPANTO_CMD=11b M_TIFLAP_CMD=11b M_TIMS_CMD=11b M_TITR_C_CMD=01b |
    Then from T0 until T12 the command to cut off the traction is not given
    And within 1 s of T12 the command to cut off the traction is given
    And within Ts1 of T12 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
    # Step 3
    When at T13 = T0 + 10 s the direction controller goes to neutral
    Then within 1 s of T13 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=010b M_TICAB_STATUS=01b |
    # Step 4
    When at T14 = T0 + 15 s the direction controller goes to backward
    Then within 1 s of T14 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=100b M_TICAB_STATUS=01b |
    # Step 5
    When at T15 = T0 + 20 s the direction controller goes to neutral
    Then within 1 s of T15 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=010b M_TICAB_STATUS=01b |
    # Step 6
    When at T16 = T0 + 25 s the direction controller goes to forward
    Then within 1 s of T16 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
    # Step 7
    When at T17 = T0 + 30 s the driver closes the desk
    Then within 1 s of T17 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=11b |
    And from T12 + 1 s until T17 the command to cut off the traction is given
    And within 5 s of T17 STM(1) is told level NTC X and mode SB
    And within 5 s of T17 STM(1) is ordered to U-CS, at T1
    When at T1 + 1 s STM(1) reports CS
    And at T1 + 1 s STM(1) reports CS on TIU
    # Step 8
    When at T18 = T0 + 35 s the driver opens desk B
    Then within 1 s of T18 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=10b |
    And within 5 s of T18 STM(1) is ordered to HS, at T2
    When at T2 + 1 s STM(1) reports HS
    # End conditions
    Then in the end STM(1) is in HS
    And in the end STM(1) has TIU open
    And from T0 until T18 + 5 s STM(1) receives no STM-175
    And in the end STM(1) was last told on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=001b M_TICAB_STATUS=10b |
    And in the end STM(1) was last told:
      | STM-5 | M_LEVEL=NTC NID_NTC=X M_MODESTM=SB |
