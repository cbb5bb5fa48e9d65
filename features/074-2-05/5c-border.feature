Feature: 5c The border between NTC X and NTC Y
  A balise group at the border orders the transition now. STM(1) serves the level that is left
  and STM(2) the one that is entered. An announced border lies well beyond the group, so that
  only the group can cause the transition in time.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5c.1 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.2-HS>DA @035:10.3.2.4-A4b @035:10.3.2.4-A9
  @035:10.3.2.6 @035:10.3.3.6-c @035:10.3.2.7-A4b @035:10.5.1.1-a @035:10.12.2.1 @035:13.2.1.2
  @erratum:release-while-moving @erratum:objects-until-inactive @erratum:input-time @erratum:limit-not-printed
  @erratum:outputs-last
  Scenario: The STMs hand over, and the max speed is supervised until the new one is active
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU, DMI and JD |
    And the train has passed a balise group with:
      | packet 3 | Q_DIR=1 Q_SCALE=1 D_VALIDNV=0 NID_C=own N_ITER=0 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6 |
      |          | V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=2 Q_NVSBTSMPERM=1 Q_NVEMRRLS=1       |
      |          | Q_NVGUIPERM=0 Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6        |
      |          | D_NVOVTRP=200 T_NVOVTRP=60 D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1    |
      |          | D_NVSTFF=32767 Q_NVDRIVER_ADHES=0 A_NVMAXREDADH1=20 A_NVMAXREDADH2=14                 |
      |          | A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0                     |
    And a transition to level NTC Y is announced 350 m ahead, and acknowledged
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 STM(2) sends:
      | STM-15 | NID_STMSTATE=HS |
      | STM-16 | V_STMMAX=12     |
    # Step 2
    When at T11 = T0 + 100 m the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T11 STM(1) is told level NTC Y and mode SN
    And within 5 s of T11 STM(1) is ordered to C-CS, at T1
    And within 5 s of T11 STM(2) is told level NTC Y and mode SN
    And between T11 and T2 + 5 s the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And within 5 s of T11 the DMI shows level NTC Y and mode SN
    And within 5 s of T11 the emergency brake is commanded, at T22
    And from T22 until T4 the emergency brake is commanded
    # Step 3
    When at T2 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T2 STM(2) is ordered to DA, at T3
    # Step 4
    When at T2 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 5
    And at T2 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then from T2 + 5 s until T2 + 15 s no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And between T2 + 5 s and T2 + 15 s an idle message comes on control of STM(1)
    # Step 6
    When at T4 = T3 + 3 s STM(2) reports DA
    Then within 5 s of T4 the emergency brake is released, at T23
    And from T23 until the end the emergency brake is not commanded
    And within 5 s of T4 the DMI does not show the brake symbol, at T24
    And from T24 until the end the DMI does not show the brake symbol
    # Step 7
    When at T4 + 1 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T4 + 1 s until T4 + 6 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is moving
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5c.2 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.2-HS>DA @035:10.3.2.4-A4b @035:10.3.2.4-A9
  @035:10.3.2.6 @035:10.3.2.7-A4b @035:10.5.1.1-a @erratum:mode-in-status @erratum:input-time
  Scenario: The STMs hand over, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections     |
      | STM(1) | NTC X  | DA    | BIU, TIU and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU and JD |
    And a transition to level NTC Y is announced 200 m ahead
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SL
    And within 5 s of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SL
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T2 STM(2) is ordered to DA, at T3
    # Step 3
    When at T2 + 1 s STM(1) reports CS on BIU, TIU and JD
    # Step 4
    And at T2 + 5 s STM(1) closes BIU, TIU and JD
    Then from T2 + 5 s until T2 + 15 s no idle message comes on BIU, TIU and JD of STM(1)
    And between T2 + 5 s and T2 + 15 s an idle message comes on control of STM(1)
    # Step 5
    When at T4 = T3 + 3 s STM(2) reports DA
    # Step 6
    When at T4 + 1 s STM(2) reports DA on BIU, TIU and JD
    Then from T4 + 1 s until T4 + 6 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SL
    And in the end the train is moving
    And in the end STM(1) has BIU, TIU and JD closed
    And in the end STM(2) has BIU, TIU and JD open
    And in the end the train data and train inputs are unchanged

  @case:5c.3 @onboard @035:8.7.1.2 @035:10.2.1.2-a @035:10.2.1.3 @035:10.3.2.2-DA>CS @035:10.3.2.2-CS>DA
  @035:10.3.2.4-A4b @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.3.2.7-A4b @035:10.5.1.1-a @035:13.2.1.2
  @erratum:objects-until-inactive @erratum:input-time @erratum:wrong-stm-named @erratum:extra-watch
  @erratum:outputs-last
  Scenario: Two borders without announcement: an association lasts until its level is left
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves       | state | connections          |
      | STM(2) | NTC X, NTC Y | CS    | BIU, TIU, DMI and JD |
      | STM(1) | NTC X, NTC Y | DA    | BIU, TIU, DMI and JD |
    And STM(2) was disconnected while the driver selected the level
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SN
    And within 5 s of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    And between T0 and T2 + 5 s the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And within 5 s of T0 the DMI shows level NTC Y and mode SN
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T2 STM(2) is ordered to DA, at T3
    # Step 3
    When at T2 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 4
    And at T2 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then from T2 + 5 s until T2 + 15 s no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And between T2 + 5 s and T2 + 15 s an idle message comes on control of STM(1)
    # Step 5
    When at T4 = T3 + 4 s STM(2) reports DA
    Then from T4 until T4 + 5 s no order to FA goes to any STM
    # Step 6
    When at T4 + 1 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T4 + 1 s until T4 + 6 s no order to FA goes to STM(2)
    # Step 7
    When at T11 = T4 + 30 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T11 STM(1) is told level NTC X and mode SN
    And within 5 s of T11 STM(2) is told level NTC X and mode SN
    # NTC X is now associated to STM(2), which shows in that no order follows.
    And for 5 s after T11 no order goes to any STM
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5c.4 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.2-HS>FA @035:10.3.2.4-A4b @035:10.3.2.4-D16
  @035:10.3.2.6 @035:10.3.2.7-A4b @035:10.5.1.1-a @erratum:mode-in-status @erratum:failed-stm-closes
  @erratum:input-time
  Scenario: The new STM does not become active, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections     |
      | STM(1) | NTC X  | DA    | BIU, TIU and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU and JD |
    And a transition to level NTC Y is announced 200 m ahead
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SL
    And within 5 s of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SL
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T2 STM(2) is ordered to DA, at T3
    # Step 3
    When at T2 + 1 s STM(1) reports CS on BIU, TIU and JD
    # Step 5
    Then between T2 + 5 s and T2 + 15 s an idle message comes on control, BIU, TIU and JD of STM(1)
    # Step 6
    And 5 s to 5 s + Ts23 after T3 STM(2) is ordered to FA, at T11
    When at T11 + 6 s STM(2) closes BIU, TIU and JD
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in FA
    And in the end the level is NTC Y and the mode is SL
    And in the end the train is moving
    And in the end STM(1) has BIU, TIU and JD open
    And in the end STM(2) has BIU, TIU and JD closed
    And in the end the train data and train inputs are unchanged

  @case:5c.5 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.2-HS>DA @035:10.3.2.2-HS>FA @035:10.3.2.4-A4b
  @035:10.3.2.4-A9 @035:10.3.2.4-D16 @035:10.3.2.6 @035:10.3.2.7-A4b @035:10.3.3.4 @035:10.3.3.8 @035:10.5.1.1-a
  @035:10.14.1.1 @035:13.2.1.2 @erratum:message-numbers @erratum:no-max-speed @erratum:objects-until-inactive
  @erratum:limit-from-failure @erratum:input-time @erratum:outputs-last
  Scenario: The new STM does not become active, and the train is braked
    Given the on-board is in level NTC X and mode SN, with the train moving at 72 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU, DMI and JD |
    And a transition to level NTC Y is announced 200 m ahead, and acknowledged
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SN
    And within 5 s of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    And between T0 and T2 + 5 s the DMI shows nothing from STM(1), at T22
    And from T22 until the end the DMI shows nothing from STM(1)
    And within 5 s of T0 the DMI shows level NTC Y and mode SN
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T2 STM(2) is ordered to DA, at T3
    # Step 3
    When at T2 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 4
    And at T2 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then from T2 + 5 s until T2 + 15 s no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And between T2 + 5 s and T2 + 15 s an idle message comes on control of STM(1)
    # Step 5
    Then 5 s to 5 s + Ts23 after T3 STM(2) is ordered to FA, at T13
    And 5 s to 5 s + Ts24 after T3 the DMI reports that STM(2) failed, at T23
    And from T23 until T14 the DMI reports that STM(2) failed
    And between T3 + 5 s and T13 + 5 s the emergency brake is commanded, at T21
    And from T21 until the end the emergency brake is commanded
    # Step 6 @035:10.3.3.8
    When at T14 = T3 + 10 s the driver acknowledges
    Then within Ts22 of T14 the DMI reports that STM(2) is not available, at T24
    And from T24 until the end the DMI reports that STM(2) is not available
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in FA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5c.6 @onboard @035:10.3.2.2-DA>FA @035:10.3.2.2-HS>DA @035:10.3.2.4-E16 @035:10.3.2.4-A9 @035:10.3.2.6
  @035:10.5.1.1-a @035:10.14.1.1 @035:13.2.1.2 @erratum:no-max-speed @erratum:objects-until-inactive
  @erratum:failed-stm-closes @erratum:outputs-last
  Scenario: The old STM does not leave Data Available
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU, DMI and JD |
    And a transition to level NTC Y is announced 200 m ahead, and acknowledged
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SN
    And within 5 s of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode SN
    # Step 2
    And 10 s to 10 s + Ts15 after T1 STM(1) is ordered to FA, at T11
    And 10 s to 10 s + Ts16 after T1 the DMI reports that STM(1) failed, at T22
    And from T22 until the end the DMI reports that STM(1) failed
    And 10 s to 10 s + Ts5 after T1 STM(2) is ordered to DA, at T2
    And between T0 and T1 + 10 s + Ts16 the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And between T0 and T1 + 10 s + Ts16 the DMI shows level NTC Y and mode SN
    When at T11 + 6 s STM(1) closes BIU, TIU, DMI and JD
    # Step 3
    When at T3 = T2 + 4 s STM(2) reports DA
    # Step 4
    When at T3 + 1 s STM(2) reports DA on BIU, TIU, DMI and JD
    Then from T3 + 1 s until T3 + 6 s no order to FA goes to STM(2)
    # End conditions
    And in the end STM(1) is in FA
    And in the end STM(2) is in DA
    And in the end the level is NTC Y and the mode is SN
    And in the end the train is moving
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end STM(2) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged

  @case:5c.10 @onboard @035:10.5.1.1-a @erratum:mode-in-status @erratum:sender-identity
  Scenario: The active STM also serves the new level and no STM gets an order, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves       | state |
      | STM(1) | NTC X, NTC Y | DA    |
      | STM(2) | NTC Y        | CS    |
    And a transition to level NTC Y is announced 200 m ahead
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode SL
    And within 5 s of T0 STM(2) is told level NTC Y and mode SL
    And for 10 s after T0 no order goes to STM(1)
    And for 10 s after T0 no order goes to STM(2)
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end the level is NTC Y and the mode is SL
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5c.11 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.2-HS>DA @035:10.3.2.2-HS>FA @035:10.3.2.4-A4b
  @035:10.3.2.4-A9 @035:10.3.2.4-D16 @035:10.3.2.6 @035:10.3.2.7-A4b @035:10.3.3.8 @035:10.5.1.1-a @035:10.14.1.1
  @035:13.2.1.2 @erratum:message-numbers @erratum:objects-until-inactive @erratum:limit-from-failure
  @erratum:input-time @erratum:outputs-last
  Scenario: The new STM does not become active, in mode NL, and the train is not braked
    Given the on-board is in level NTC X and mode NL, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
      | STM(2) | NTC Y  | HS    | BIU, TIU, DMI and JD |
    And a transition to level NTC Y is announced 200 m ahead
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(1) is told level NTC Y and mode NL
    And within 5 s of T0 STM(1) is ordered to C-CS, at T1
    And within 5 s of T0 STM(2) is told level NTC Y and mode NL
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then within 5 s of T2 STM(2) is ordered to DA, at T3
    And between T0 and T2 + 5 s the DMI shows nothing from STM(1), at T21
    And from T21 until the end the DMI shows nothing from STM(1)
    And between T0 and T2 + 5 s the DMI shows level NTC Y and mode NL
    # Step 3
    When at T2 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 4
    And at T2 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then from T2 + 5 s until T2 + 15 s no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And between T2 + 5 s and T2 + 15 s an idle message comes on control of STM(1)
    # Step 5
    Then 5 s to 5 s + Ts23 after T3 STM(2) is ordered to FA, at T13
    And 5 s to 5 s + Ts24 after T3 the DMI reports that STM(2) failed, at T22
    And from T22 until T14 the DMI reports that STM(2) failed
    And from T3 until T13 + 5 s the emergency brake is not commanded
    # Step 6 @035:10.3.3.8
    When at T14 = T3 + 10 s the driver acknowledges
    Then within Ts22 of T14 the DMI reports that STM(2) is not available, at T23
    And from T23 until the end the DMI reports that STM(2) is not available
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in FA
    And in the end the level is NTC Y and the mode is NL
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged
