Feature: 6e The service brake fails while the STM commands it
  In packet STM-128, 01b applies a brake, 10b releases it and 11b leaves it as it is. 00b applies the service
  brake with the emergency brake as its backup. In STM-136, 10b is available and 00b failed.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | BIU         |

  @case:6e.1 @onboard @035:5.3.1.1 @035:11.1.1.3-a @035:11.1.1.4 @erratum:limit-not-printed @erratum:release-first
  @erratum:outputs-last
  Scenario: Without backup, the emergency brake waits for its own command
    # Step 1
    When at T0 STM(1) sends on BIU:
      | STM-15  | NID_STMSTATE=DA               |
      | STM-128 | M_BIEB_CMD=11b M_BISB_CMD=01b |
    Then within 1 s of T0 the service brake is commanded, at T22
    And from T22 until T13 the service brake is commanded
    And within Ts3 of T0 the DMI shows the brake symbol, at T23
    And from T23 until T13 the DMI shows the brake symbol
    And from T0 until T12 STM(1) was last told on BIU:
      | STM-136 | M_BIEB_STATUS=10b M_BISB_STATUS=10b |
    # Step 2
    When at T12 = T0 + 5 s the service brake failure input is set
    Then within Ts4 of T12 STM(1) receives on BIU:
      | STM-136 | M_BIEB_STATUS=10b M_BISB_STATUS=00b |
    And from T0 until T14 the emergency brake is not commanded
    # Step 3
    When at T13 = T0 + 10 s STM(1) sends on BIU:
      | STM-15  | NID_STMSTATE=DA               |
      | STM-128 | M_BIEB_CMD=11b M_BISB_CMD=10b |
    Then within 1 s of T13 the service brake is released, at T24
    And from T24 until the end the service brake is not commanded
    And within Ts5 of T13 the DMI does not show the brake symbol
    # Step 4
    When at T14 = T13 + Ts5 + 1 s STM(1) sends on BIU:
      | STM-15  | NID_STMSTATE=DA               |
      | STM-128 | M_BIEB_CMD=01b M_BISB_CMD=11b |
    Then within 1 s of T14 the emergency brake is commanded, at T21
    And from T21 until the end the emergency brake is commanded
    And within Ts6 of T14 the DMI shows the brake symbol, at T25
    And from T25 until the end the DMI shows the brake symbol
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end STM(1) has BIU open
    And in the end the emergency brake is commanded
    And in the end the service brake is not commanded
    And in the end the train data and train inputs are unchanged
    And in the end STM(1) was last told on BIU:
      | STM-136 | M_BIEB_STATUS=10b M_BISB_STATUS=00b |

  @case:6e.2 @onboard @035:5.3.1.1 @035:11.1.1.3-a @035:11.1.1.4 @erratum:limit-not-printed
  @erratum:one-brake-symbol @erratum:failure-status @erratum:outputs-last
  Scenario: With backup, the emergency brake takes over
    # Step 1
    When at T0 STM(1) sends on BIU:
      | STM-15  | NID_STMSTATE=DA               |
      | STM-128 | M_BIEB_CMD=11b M_BISB_CMD=00b |
    Then within 1 s of T0 the service brake is commanded, at T22
    And from T22 until the end the service brake is commanded
    And within Ts3 of T0 the DMI shows the brake symbol, at T23
    And from T23 until T12 the DMI shows the brake symbol
    And from T0 until T12 STM(1) was last told on BIU:
      | STM-136 | M_BIEB_STATUS=10b M_BISB_STATUS=10b |
    # Step 2
    When at T12 = T0 + 5 s the service brake failure input is set
    Then from T0 until T12 the emergency brake is not commanded
    And within Ts7 of T12 the emergency brake is commanded, at T21
    And from T21 until the end the emergency brake is commanded
    And from T12 + Ts8 until T12 + Ts8 + 5 s the DMI shows the brake symbol
    And within Ts4 of T12 STM(1) receives on BIU:
      | STM-136 | M_BIEB_STATUS=10b M_BISB_STATUS=00b |
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU open
    And in the end the emergency brake is commanded
    And in the end the service brake is commanded
    And in the end the train data and train inputs are unchanged
    And in the end STM(1) was last told on BIU:
      | STM-136 | M_BIEB_STATUS=10b M_BISB_STATUS=00b |
