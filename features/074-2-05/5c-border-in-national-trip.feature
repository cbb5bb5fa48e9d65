Feature: 5c The border, with the old STM in its national trip procedure
  STM(1) delays the hand-over with packet STM-18, and the on-board brakes meanwhile.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5c.7 @onboard @035:10.3.2.2-DA>CS @035:10.3.2.2-HS>DA @035:10.3.2.4-A4b @035:10.3.2.4-A9 @035:10.3.2.6
  @035:10.3.2.7-A4b @035:10.3.3.3 @035:10.5.1.1-a @035:10.12.2.1 @035:10.13.1.1 @035:13.2.1.2
  @erratum:message-numbers @erratum:cells-left-open @erratum:display-widths @erratum:limit-not-printed
  @erratum:outputs-last
  Scenario: The trip starts after the border, and ends in time
    Given the on-board is in level NTC X and mode SN, with the train moving at 72 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU, DMI and JD |
    And a transition to level NTC Y is announced 200 m ahead, and acknowledged
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SN
    And within 5 s of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    When at T2 = T1 + 9 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 3
    And at T2 STM(1) sends on BIU:
      | STM-15  | NID_STMSTATE=DA               |
      | STM-128 | M_BIEB_CMD=01b M_BISB_CMD=01b |
    Then within 1 s of T2 the emergency brake is commanded, at T22
    And from T22 until T12 the emergency brake is commanded
    And within 1 s of T2 the service brake is commanded, at T23
    And from T23 until T12 the service brake is commanded
    # Step 4
    When at T11 = T2 + 1 s STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                             |
      | STM-32 | N_ITER=1 NID_BUTTON=1 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=1000000001b      |
      |        | L_CAPTION=2 X_CAPTION="GO"                                                  |
      | STM-35 | N_ITER=1 NID_INDICATOR=1 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=1001001000b   |
      |        | L_CAPTION=4 X_CAPTION="TRIP"                                                |
      | STM-38 | NID_XMESSAGE=2 M_XATTRIBUTE=1000000001b Q_ACK=0 L_TEXT=9 X_TEXT="Ack TRIP!" |
    Then within 1.5 s of T11 the DMI shows from STM(1), at T25:
      | button 1 at position 1    | GO        |
      | indicator 1 at position 1 | TRIP      |
      | text 2                    | Ack TRIP! |
    And from T25 until T12 the DMI shows from STM(1):
      | button 1 at position 1    | GO        |
      | indicator 1 at position 1 | TRIP      |
      | text 2                    | Ack TRIP! |
    # Step 5
    When at T12 = T2 + 9 s STM(1) reports CS
    Then within 5 s of T12 the emergency brake is released, at T26
    And from T26 until the end the emergency brake is not commanded
    And within 5 s of T12 the service brake is released, at T24
    And from T24 until the end the service brake is not commanded
    And within 5 s of T12 the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And within 5 s of T12 the DMI does not show the brake symbol, at T27
    And from T27 until the end the DMI does not show the brake symbol
    # Step 6
    When at T2 + 10 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 7
    Then within 5 s of T12 STM(2) is ordered to DA, at T3
    # Step 8
    When at T4 = T3 + 3 s STM(2) reports DA
    Then from T4 until T4 + 5 s no order to FA goes to any STM
    # Step 9
    When at T4 + 1 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T4 + 1 s until T4 + 6 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is moving
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5c.8 @onboard @035:10.3.2.2-DA>CS @035:10.3.2.2-HS>DA @035:10.3.2.2-HS>FA @035:10.3.2.4-A4b
  @035:10.3.2.4-A9 @035:10.3.2.4-D16 @035:10.3.2.6 @035:10.3.2.7-A4b @035:10.3.3.3 @035:10.3.3.4 @035:10.3.3.8
  @035:10.5.1.1-a @035:10.13.1.1 @035:10.14.1.1 @035:13.2.1.2 @erratum:display-widths
  @erratum:limit-not-printed @erratum:failed-stm-closes @erratum:mode-and-level-swapped @erratum:outputs-last
  Scenario: The trip starts before the border and ends in time, but the new STM does not become active
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU, DMI and JD |
    And a transition to level NTC Y is announced 250 m ahead, and acknowledged
    # Step 1
    When at T0 STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 2
    When at T1 = T0 + 5 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T1 STM(1) is told level NTC Y and mode SN
    And within 5 s of T1 STM(1) is ordered to C-CS, at T11
    And within 5 s of T1 STM(2) is told level NTC Y and mode SN
    And between T1 and T11 + 1 s the emergency brake is commanded, at T25
    And from T25 until T12 the emergency brake is commanded
    # Step 3
    When at T2 = T1 + 4 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 4
    And at T2 STM(1) sends on BIU:
      | STM-15  | NID_STMSTATE=DA               |
      | STM-128 | M_BIEB_CMD=01b M_BISB_CMD=01b |
    # Step 5
    When at T3 = T2 + 9 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 6
    When at T3 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                             |
      | STM-32 | N_ITER=1 NID_BUTTON=1 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=1000000001b      |
      |        | L_CAPTION=2 X_CAPTION="GO"                                                  |
      | STM-35 | N_ITER=1 NID_INDICATOR=1 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=1001001000b   |
      |        | L_CAPTION=4 X_CAPTION="TRIP"                                                |
      | STM-38 | NID_XMESSAGE=2 M_XATTRIBUTE=1000000001b Q_ACK=0 L_TEXT=9 X_TEXT="Ack TRIP!" |
    Then within 1.5 s of T3 the DMI shows from STM(1), at T24:
      | button 1 at position 1    | GO        |
      | indicator 1 at position 1 | TRIP      |
      | text 2                    | Ack TRIP! |
    And from T24 until T12 the DMI shows from STM(1):
      | button 1 at position 1    | GO        |
      | indicator 1 at position 1 | TRIP      |
      | text 2                    | Ack TRIP! |
    # Step 7
    When at T12 = T3 + 9 s STM(1) reports CS
    Then within 5 s of T12 STM(2) is ordered to DA, at T4
    And within 5 s of T12 the emergency brake is released
    And within 5 s of T12 the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And within 5 s of T12 the DMI does not show the brake symbol
    # Step 8
    When at T3 + 10 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 9
    Then 5 s to 5 s + Ts23 after T4 STM(2) is ordered to FA, at T13
    And 5 s to 5 s + Ts24 after T4 the DMI reports that STM(2) failed, at T22
    And from T22 until T14 the DMI reports that STM(2) failed
    And between T4 + 5 s and T13 + 1 s the emergency brake is commanded, at T26
    And from T26 until the end the emergency brake is commanded
    When at T13 + 6 s STM(2) closes BIU, TIU, DMI and JD
    # Step 10 @035:10.3.3.8
    When at T14 = T4 + 10 s the driver acknowledges
    Then within Ts22 of T14 the DMI reports that STM(2) is not available, at T23
    And from T23 until the end the DMI reports that STM(2) is not available
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in FA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end STM(2) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:5c.9 @onboard @035:10.3.2.2-DA>FA @035:10.3.2.2-CS>DA @035:10.3.2.4-F16 @035:10.3.2.4-A9 @035:10.3.2.6
  @035:10.3.3.3 @035:10.3.3.6-c @035:10.5.1.1-a @035:10.13.1.1 @035:10.14.1.1 @035:13.2.1.2
  @erratum:time-out-from-order @erratum:sender-identity @erratum:objects-until-inactive
  @erratum:limit-from-failure @erratum:limit-not-printed @erratum:failed-stm-closes @erratum:outputs-last
  Scenario: The tripped STM falls silent, and the train is braked to a stand
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU, DMI and JD |
    And a transition to level NTC Y is announced 250 m ahead, and acknowledged
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 2
    When at T1 = T0 + 5 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T1 STM(1) is told level NTC Y and mode SN
    And within 5 s of T1 STM(1) is ordered to C-CS, at T11
    And within 5 s of T1 STM(2) is told level NTC Y and mode SN
    And between T1 and T11 + 1 s the emergency brake is commanded, at T23
    And from T23 until T13 the emergency brake is commanded
    # Step 3
    And 10 s to 10 s + Ts15 after T11 STM(1) is ordered to FA, at T12
    And 10 s to 10 s + Ts16 after T11 the DMI reports that STM(1) failed, at T22
    And from T22 until the end the DMI reports that STM(1) failed
    And 10 s to 10 s + Ts5 after T11 STM(2) is ordered to DA, at T2
    And between T1 and T12 + 5 s the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And within 5 s of T1 the DMI shows level NTC Y and mode SN
    When at T12 + 6 s STM(1) closes BIU, TIU, DMI and JD
    # Step 4
    When at T2 + 4 s STM(2) reports DA
    Then from T2 + 4 s until T2 + 9 s no order to FA goes to any STM
    # Step 5
    When at T2 + 5 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T2 + 5 s until T2 + 10 s no order to FA goes to STM(2)
    # Step 6 @035:10.3.3.3
    And 20 s to 30 s after T1 the train is at standstill, at T13
    And between T13 and T1 + 30 s the emergency brake is released, at T24
    And from T24 until the end the emergency brake is not commanded
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged
