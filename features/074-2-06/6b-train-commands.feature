Feature: 6b The active STM commands the train interface
  In packet STM-130, 11b leaves a command as it is. The train reports traction off once it is cut off.
  Marks from T11 on are ours.

  @case:6b.1 @onboard @035:5.2.4.3 @035:5.2.4.4 @035:5.3.1.1 @035:11.1.1.1-a @erratum:limit-not-printed
  @erratum:outputs-last
  Scenario Outline: Pantograph, air flaps, main switch and traction follow it, in mode <mode>
    Given the on-board is in level NTC X and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | TIU         |
    And beforehand, the direction controller goes to neutral
    And beforehand, the traction input is set
    # Step 1
    When at T0 STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                    |
      | STM-130 | M_TIPANTO_CMD=10b M_TIFLAP_CMD=10b M_TIMS_CMD=10b M_TITR_C_CMD=10b |
    Then within 1 s of T0 the command to lower the pantograph is given
    And within 1 s of T0 the command to close the air flaps is given
    And within 1 s of T0 the command to open the main switch is given
    # Step 2
    When at T12 = T0 + 5 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                    |
      | STM-130 | M_TIPANTO_CMD=01b M_TIFLAP_CMD=11b M_TIMS_CMD=11b M_TITR_C_CMD=11b |
    Then from T0 + 1 s until T12 the command to lower the pantograph is given
    And within 1 s of T12 the command to lower the pantograph is not given, at T21
    And from T21 until the end the command to lower the pantograph is not given
    # Step 3
    When at T13 = T0 + 10 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                    |
      | STM-130 | M_TIPANTO_CMD=11b M_TIFLAP_CMD=01b M_TIMS_CMD=11b M_TITR_C_CMD=11b |
    Then from T0 + 1 s until T13 the command to close the air flaps is given
    And within 1 s of T13 the command to close the air flaps is not given, at T22
    And from T22 until the end the command to close the air flaps is not given
    # Step 4
    When at T14 = T0 + 15 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                    |
      | STM-130 | M_TIPANTO_CMD=11b M_TIFLAP_CMD=11b M_TIMS_CMD=01b M_TITR_C_CMD=11b |
    Then from T0 + 1 s until T14 the command to open the main switch is given
    And within 1 s of T14 the command to open the main switch is not given, at T23
    And from T23 until the end the command to open the main switch is not given
    # Step 5
    When at T15 = T0 + 20 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                    |
      | STM-130 | M_TIPANTO_CMD=11b M_TIFLAP_CMD=11b M_TIMS_CMD=11b M_TITR_C_CMD=01b |
    Then from T0 until T15 the command to cut off the traction is not given
    And within 1 s of T15 the command to cut off the traction is given, at T24
    And from T24 until the end the command to cut off the traction is given
    And within Ts1 of T15 STM(1) receives on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=010b M_TICAB_STATUS=<cab> |
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is <mode>
    And in the end STM(1) has TIU open
    And in the end the command to lower the pantograph is not given
    And in the end the command to close the air flaps is not given
    And in the end the command to open the main switch is not given
    And in the end the command to cut off the traction is given
    And in the end STM(1) was last told on TIU:
      | STM-139 | M_TITR_STATUS=01b M_TIDIR_STATUS=010b M_TICAB_STATUS=<cab> |

    Examples:
      | mode | cab |
      | SL   | 11b |
      | NL   | 01b |
      | SN   | 01b |
