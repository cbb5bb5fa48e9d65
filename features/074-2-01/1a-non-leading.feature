Feature: 1a The driver selects NTC X and mode NL
  STM(1) is the only STM. Marks from T11 on are ours, and so is level 1 where the document only
  rules out NTC X. In 1a.7 the document's T=0 is T0 here and its own T0 is T10.

  Background:
    Given the on-board is in level 1 and mode SB, with the train at standstill
    And the train data is not valid
    And beforehand, the non-leading input is set

  @case:1a.1 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.3.2.2
  @035:10.3.2.4-A9 @035:10.3.2.6 @erratum:level-window-later @erratum:ts4-for-status @erratum:limit-not-printed
  @erratum:version-check-first @erratum:watch-for-failure @erratum:other-dmi-channels @erratum:outputs-last
  Scenario: NL comes first, and the STM reports Data Available late but in time
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    And the look-up table is empty
    # Step 1
    When at T0 the driver selects non-leading
    Then within Ts3 of T0 STM(1) is told level 1 and mode NL
    # Step 2
    When at T20 = T0 + 2 s the driver opens the level window
    Then within 5 s of T20 the level window is open, at T21
    When T22 is the later of T0 + 3 s and T21 + 0.5 s
    And at T11 = T22 the driver selects level NTC X
    Then within 2 s of T11 the level window is closed
    And within Ts3 of T11 STM(1) is told level NTC X and mode NL
    And within Ts3 of T11 STM(1) is ordered to DA, at T1
    # Step 3
    When at T1 + 4 s STM(1) reports DA
    Then for 10 s + Ts10 after T1 no order to FA goes to STM(1)
    # Step 4
    When at T12 = T1 + 4.5 s STM(1) connects to DMI in state DA
    Then within 5 s of T12 STM(1) is told version 4 on DMI, at T13
    # Step 5
    When T14 is the later of T1 + 5 s and T13 + 0.1 s
    And at T14 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                            |
      | STM-32 | N_ITER=2                                                                                   |
      |        | NID_BUTTON=1 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=1000000001b                              |
      |        | L_CAPTION=9 X_CAPTION="ATTENTION"                                                          |
      |        | NID_BUTTON=2 NID_BUTPOS=3 NID_ICON=0 M_BUT_ATTRIB=1000000001b                              |
      |        | L_CAPTION=4 X_CAPTION="HELP"                                                               |
      | STM-35 | N_ITER=3                                                                                   |
      |        | NID_INDICATOR=1 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=1 X_CAPTION="A" |
      |        | NID_INDICATOR=2 NID_INDPOS=2 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=1 X_CAPTION="B" |
      |        | NID_INDICATOR=3 NID_INDPOS=3 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=1 X_CAPTION="C" |
    Then within 1.5 s of T14 the DMI shows from STM(1), at T17:
      | button 1 at position 1    | ATTENTION |
      | button 2 at position 3    | HELP      |
      | indicator 1 at position 1 | A         |
      | indicator 2 at position 2 | B         |
      | indicator 3 at position 3 | C         |
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is NL
    And in the end the train is at standstill
    And in the end STM(1) has DMI open
    And from T17 until the end the DMI shows from STM(1):
      | button 1 at position 1    | ATTENTION |
      | button 2 at position 3    | HELP      |
      | indicator 1 at position 1 | A         |
      | indicator 2 at position 2 | B         |
      | indicator 3 at position 3 | C         |

  @case:1a.5 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.5.1.1-a
  @035:10.3.2.2 @035:10.3.2.4-A9 @035:10.3.2.4-D16 @035:10.3.2.6 @erratum:level-window-later
  @erratum:ts4-for-status @erratum:limit-not-printed @erratum:mode-in-status @erratum:after-the-time-out
  @erratum:record-without-delay @erratum:control-connection-closed @erratum:failed-stm-closes
  @erratum:other-dmi-channels
  Scenario: NL comes first, and the STM does not follow its order to Data Available
    Given these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | CS    | BIU, TIU, DMI and JD |
    And the look-up table is empty
    # Step 1
    When at T0 the driver selects non-leading
    Then within Ts3 of T0 STM(1) is told level 1 and mode NL
    # Step 2
    When at T20 = T0 + 2 s the driver opens the level window
    Then within 5 s of T20 the level window is open, at T21
    When T22 is the later of T0 + 3 s and T21 + 0.5 s
    And at T11 = T22 the driver selects level NTC X
    Then within 2 s of T11 the level window is closed
    And within Ts3 of T11 STM(1) is told level NTC X and mode NL
    And within Ts3 of T11 STM(1) is ordered to DA, at T1
    # Step 3 @035:10.3.2.4-D16
    And 5 s to 5 s + Ts10 after T1 STM(1) is ordered to FA, at T12
    And 5 s to 5 s + Ts11 after T1 the DMI reports that STM(1) failed, at T13
    And between T1 + 5 s and T13 + 5 s message 14 is recorded with NID_STMEVENT=1 NTC_FAILED=1
    When at T12 + 6 s STM(1) closes control, BIU, TIU, DMI and JD
    # End conditions
    Then in the end STM(1) is in FA
    And in the end the level is NTC X and the mode is NL
    And in the end the train is at standstill
    And in the end the train data and train inputs are unchanged
    And in the end STM(1) has control, BIU, TIU, DMI and JD closed

  @case:1a.7 @onboard @035:10.1.1.1 @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.1 @035:10.2.1.2-c @035:10.5.1.1-a
  @035:10.3.3.1 @035:10.3.2.2 @035:10.3.2.4-A4a @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.3.2.7
  @erratum:stored-level-and-position @erratum:non-leading-input @erratum:limit-not-printed
  @erratum:version-check-first @erratum:watch-for-failure @erratum:other-dmi-channels @erratum:outputs-last
  Scenario: The level comes first, and NL takes the STM from Configuration to Data Available
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
    And the level window is open
    # Step 1
    When at T0 the driver selects level NTC X
    Then within 2 s of T0 the level window is closed
    # Step 2
    And within Ts3 of T0 STM(1) is told level NTC X and mode SB
    # Step 3
    When at T11 = T0 + 10 s the driver selects non-leading
    Then within Ts3 of T11 STM(1) is told level NTC X and mode NL, at T10
    # Step 4
    When at T12 = T10 + 1 s STM(1) requests CS in state CO
    Then within Ts17 of T12 STM(1) is ordered to U-CS, at T1
    # Step 5
    When at T13 = T1 + 8 s STM(1) reports CS
    Then within Ts15 of T13 STM(1) is ordered to DA, at T2
    # Step 6
    When at T2 + 4 s STM(1) reports DA
    Then for 10 s + Ts10 after T2 no order to FA goes to STM(1)
    # Step 7
    When at T14 = T2 + 4.5 s STM(1) connects to DMI in state DA
    Then within 5 s of T14 STM(1) is told version 4 on DMI, at T15
    # Step 8
    When T16 is the later of T2 + 6 s and T15 + 0.1 s
    And at T16 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                            |
      | STM-32 | N_ITER=2                                                                                   |
      |        | NID_BUTTON=1 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=1000000001b                              |
      |        | L_CAPTION=9 X_CAPTION="ATTENTION"                                                          |
      |        | NID_BUTTON=2 NID_BUTPOS=3 NID_ICON=0 M_BUT_ATTRIB=1000000001b                              |
      |        | L_CAPTION=4 X_CAPTION="HELP"                                                               |
      | STM-35 | N_ITER=3                                                                                   |
      |        | NID_INDICATOR=1 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=1 X_CAPTION="A" |
      |        | NID_INDICATOR=2 NID_INDPOS=2 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=1 X_CAPTION="B" |
      |        | NID_INDICATOR=3 NID_INDPOS=3 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=1 X_CAPTION="C" |
    Then within 1.5 s of T16 the DMI shows from STM(1), at T17:
      | button 1 at position 1    | ATTENTION |
      | button 2 at position 3    | HELP      |
      | indicator 1 at position 1 | A         |
      | indicator 2 at position 2 | B         |
      | indicator 3 at position 3 | C         |
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is NL
    And in the end the train is at standstill
    And in the end STM(1) has DMI open
    And from T17 until the end the DMI shows from STM(1):
      | button 1 at position 1    | ATTENTION |
      | button 2 at position 3    | HELP      |
      | indicator 1 at position 1 | A         |
      | indicator 2 at position 2 | B         |
      | indicator 3 at position 3 | C         |
