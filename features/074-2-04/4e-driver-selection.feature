Feature: 4e The driver changes the level from NTC X to 0
  The train stands, and STM(1) is active. Marks from T11 on are ours.

  Background:
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    And the level window is open
    # Step 1
    When at T0 the driver selects level 0
    # Step 2
    Then within Ts8 of T0 STM(1) is told level 0 and mode UN
    And within Ts8 of T0 STM(1) is ordered to U-CS, at T1
    And within Ts9 of T0 the DMI shows nothing from STM(1), at T20
    And from T20 until the end the DMI shows nothing from STM(1)
    And within Ts9 of T0 the DMI shows level 0 and mode UN

  @case:4e.1 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.4-K4a @035:10.3.2.6 @035:10.3.2.7-K4a
  @035:10.5.1.1-a @035:13.2.1.2 @erratum:preliminary-by-preamble
  Scenario: The STM goes to Cold Standby and closes its other connections
    # Step 3
    When at T2 = T1 + 8 s STM(1) reports CS
    Then for 5 s after T2 no order to FA goes to any STM
    # Step 4
    When at T3 = T2 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 5
    When at T4 = T3 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then for 10 s after T4 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T4 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 0 and the mode is UN
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:4e.2 @onboard @035:10.3.2.2-DA>CS @035:10.3.2.4-K4a @035:10.3.2.6 @035:10.3.2.7-K4a @035:10.5.1.1-a
  @035:10.3.2.2-DA>FA @035:10.3.2.4-C16 @035:10.3.3.1 @035:10.14.1.1 @035:13.2.1.2 @erratum:preliminary-by-preamble
  @erratum:message-numbers @erratum:silence-after-failure @erratum:outputs-last
  Scenario: The STM does not leave Data Available
    # Step 2
    Then 10 s to 10 s + Ts7 after T1 STM(1) is ordered to FA, at T11
    And from T11 + 100 ms until T11 + 5 s no order goes to STM(1)
    And for 5 s after T11 STM(1) receives no STM-5
    And 10 s to 10 s + Ts5 after T1 the DMI reports that STM(1) failed, at T12
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 0 and the mode is UN
    And from T12 until the end the DMI reports that STM(1) failed
    And in the end the train data and train inputs are unchanged
