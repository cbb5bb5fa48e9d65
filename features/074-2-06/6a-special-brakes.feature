Feature: 6a The active STM inhibits the special brakes
  In packet STM-129, 10b inhibits a brake, 01b allows it and 11b leaves it as it is.
  Marks from T11 on are ours.

  @case:6a.1 @onboard @035:5.2.4.3 @035:5.3.1.1 @erratum:limit-not-printed @erratum:outputs-last
  Scenario Outline: All four are inhibited, then allowed one by one, in mode <mode>
    Given the on-board is in level NTC X and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | TIU         |
    # Step 1
    When at T0 STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                      |
      | STM-129 | M_TIRB_CMD=10b M_TIMSH_CMD=10b M_TIEDCBEB_CMD=10b M_TIEDCBSB_CMD=10b |
    Then within 1 s of T0 the command to inhibit the regenerative brake is given
    And within 1 s of T0 the command to inhibit the magnetic shoe brake is given
    And within 1 s of T0 the command to inhibit the eddy current emergency brake is given
    And within 1 s of T0 the command to inhibit the eddy current service brake is given
    # Step 2
    When at T12 = T0 + 5 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                      |
      | STM-129 | M_TIRB_CMD=01b M_TIMSH_CMD=11b M_TIEDCBEB_CMD=11b M_TIEDCBSB_CMD=11b |
    Then from T0 + 1 s until T12 the command to inhibit the regenerative brake is given
    And within 1 s of T12 the command to inhibit the regenerative brake is not given, at T21
    And from T21 until the end the command to inhibit the regenerative brake is not given
    # Step 3
    When at T13 = T0 + 10 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                      |
      | STM-129 | M_TIRB_CMD=11b M_TIMSH_CMD=01b M_TIEDCBEB_CMD=11b M_TIEDCBSB_CMD=11b |
    Then from T0 + 1 s until T13 the command to inhibit the magnetic shoe brake is given
    And within 1 s of T13 the command to inhibit the magnetic shoe brake is not given, at T22
    And from T22 until the end the command to inhibit the magnetic shoe brake is not given
    # Step 4
    When at T14 = T0 + 15 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                      |
      | STM-129 | M_TIRB_CMD=11b M_TIMSH_CMD=11b M_TIEDCBEB_CMD=01b M_TIEDCBSB_CMD=11b |
    Then from T0 + 1 s until T14 the command to inhibit the eddy current emergency brake is given
    And within 1 s of T14 the command to inhibit the eddy current emergency brake is not given, at T23
    And from T23 until the end the command to inhibit the eddy current emergency brake is not given
    # Step 5
    When at T15 = T0 + 20 s STM(1) sends on TIU:
      | STM-15  | NID_STMSTATE=DA                                                      |
      | STM-129 | M_TIRB_CMD=11b M_TIMSH_CMD=11b M_TIEDCBEB_CMD=11b M_TIEDCBSB_CMD=01b |
    Then from T0 + 1 s until T15 the command to inhibit the eddy current service brake is given
    And within 1 s of T15 the command to inhibit the eddy current service brake is not given, at T24
    And from T24 until the end the command to inhibit the eddy current service brake is not given
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is <mode>
    And in the end STM(1) has TIU open
    And in the end the train commands are unchanged
    And in the end the train inputs are unchanged

    Examples:
      | mode |
      | SL   |
      | NL   |
      | SN   |
