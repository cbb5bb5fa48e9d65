Feature: 5a Announcement of a transition from NTC X to NTC Y
  A balise group announces the transition. STM(1) is the active STM, STM(2) the one for the new
  level, and STM(3) is in Hot Standby for an earlier announcement.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:5a.1 @onboard @035:10.2.1.2-a @035:10.3.2.2-CS>HS @035:10.3.2.4-A6 @035:10.3.2.6 @erratum:old-stm-active
  Scenario: The announced STM goes to Hot Standby, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(2) is ordered to HS, at T1
    # Step 2
    When at T1 + 5 s STM(2) reports HS
    Then from T1 + 5 s until T1 + 10 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in HS
    And in the end the level is NTC X and the mode is SL
    And in the end the train is moving
    And in the end STM(2) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:5a.2 @onboard @035:10.2.1.2-a @035:10.3.2.2-CS>HS @035:10.3.2.4-A6 @035:10.3.2.6 @erratum:old-stm-active
  @erratum:outputs-last
  Scenario: The announcement is shown and the announced STM goes to Hot Standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within Ts3 of T0 the DMI announces level NTC Y, at T21
    And from T21 until the end the DMI announces level NTC Y
    And within 5 s of T0 STM(2) is ordered to HS, at T1
    # Step 3
    When at T1 + 5 s STM(2) reports HS
    Then from T1 + 5 s until T1 + 10 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in HS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end STM(2) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:5a.3 @onboard @035:8.6.1.4 @035:10.2.1.2-a @035:10.3.2.2-HS>CS @035:10.3.2.2-CS>HS @035:10.3.2.4-C4a
  @035:10.3.2.4-A6 @035:10.3.2.6 @035:10.3.2.7-C4a @erratum:outputs-last
  Scenario: The standby STM makes way for the announced STM
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    |                      |
      | STM(2) | NTC Y  | CS    |                      |
      | STM(3) | NTC Z  | HS    | BIU, TIU, DMI and JD |
    And a transition to level NTC Z is announced 3000 m ahead
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within Ts3 of T0 the DMI announces level NTC Y, at T21
    And from T21 until the end the DMI announces level NTC Y
    And within 5 s of T0 STM(3) is ordered to U-CS, at T1
    # Step 2 @035:10.3.2.4-A6
    When at T11 = T1 + 5 s STM(3) reports CS
    Then within 5 s of T11 STM(2) is ordered to HS, at T2
    # Step 3
    When at T3 = T1 + 6 s STM(3) reports CS on BIU, TIU, DMI and JD
    # Step 4
    And at T3 + 5 s STM(3) closes BIU, TIU, DMI and JD
    Then from T3 + 5 s until T3 + 15 s no idle message comes on BIU, TIU, DMI and JD of STM(3)
    And between T3 + 5 s and T3 + 15 s an idle message comes on control of STM(3)
    # Step 5
    When at T2 + 8 s STM(2) reports HS
    Then from T2 + 8 s until T2 + 13 s no order to FA goes to any STM
    # End conditions
    And in the end STM(2) is in HS
    And in the end STM(3) is in CS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end STM(3) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:5a.4 @onboard @035:10.2.1.2-a @035:10.3.2.2-HS>CS @035:10.3.2.2-CS>HS @035:10.3.2.2-HS>FA
  @035:10.3.2.2-CS>FA @035:10.3.2.4-A6 @035:10.3.2.4-C4a @035:10.3.2.4-C16 @035:10.3.2.6 @035:10.3.2.7-C4a
  @035:10.12.1.3 @035:10.14.1.1 @erratum:order-direction @erratum:one-failure-at-a-time @erratum:outputs-last
  Scenario: Neither the standby STM nor the announced STM obeys its order
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
      | STM(3) | NTC Z  | HS    |
    And a transition to level NTC Z is announced 3000 m ahead
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within Ts3 of T0 the DMI announces level NTC Y, at T21
    And from T21 until the end the DMI announces level NTC Y
    And within 5 s of T0 STM(3) is ordered to U-CS, at T1
    # Step 2 @035:10.3.2.4-C16 @035:10.14.1.1 @035:10.3.2.4-A6
    And 10 s to 10 s + Ts15 after T1 STM(3) is ordered to FA
    And 10 s to 10 s + Ts16 after T1 the DMI reports that STM(3) failed, at T11
    And from T11 until T11 + 1 s the DMI reports that STM(3) failed
    And 10 s to 10 s + Ts5 after T1 STM(2) is ordered to HS, at T2
    When at T11 + 1 s the driver acknowledges
    # Step 3 @035:10.3.2.4-C16 @035:10.14.1.1
    Then 10 s to 10 s + Ts17 after T2 STM(2) is ordered to FA, at T3
    And 10 s to 10 s + Ts21 after T2 the DMI reports that STM(2) failed, at T22
    And from T22 until the end the DMI reports that STM(2) failed
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in FA
    And in the end STM(3) is in FA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5a.5 @onboard @035:10.2.1.2-a @035:10.3.2.2-HS>CS @035:10.3.2.2-CS>HS @035:10.3.2.2-HS>FA
  @035:10.3.2.2-CS>FA @035:10.3.2.4-A6 @035:10.3.2.4-C4a @035:10.3.2.4-C16 @035:10.3.2.6 @035:10.3.2.7-C4a
  @erratum:wrong-stm-named
  Scenario: Neither the standby STM nor the announced STM obeys its order, in mode SL
    Given the on-board is in level NTC X and mode SL, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
      | STM(3) | NTC Z  | HS    |
    And a transition to level NTC Z is announced 3000 m ahead
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(3) is ordered to U-CS, at T1
    # Step 3 @035:10.3.2.4-C16 @035:10.3.2.4-A6
    And 10 s to 10 s + Ts15 after T1 STM(3) is ordered to FA
    And 10 s to 10 s + Ts5 after T1 STM(2) is ordered to HS, at T2
    # Step 4 @035:10.3.2.4-C16
    And 10 s to 10 s + Ts17 after T2 STM(2) is ordered to FA
    # End conditions
    And in the end STM(2) is in FA
    And in the end STM(3) is in FA
    And in the end the level is NTC X and the mode is SL
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5a.6 @onboard @035:10.2.1.2-a @erratum:outputs-last
  Scenario: The standby STM also serves the announced level and gets no order
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves       | state |
      | STM(1) | NTC X        | DA    |
      | STM(3) | NTC Z, NTC Y | HS    |
    And a transition to level NTC Z is announced 3000 m ahead
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within Ts3 of T0 the DMI announces level NTC Y, at T21
    And from T21 until the end the DMI announces level NTC Y
    And for 10 s after T0 no order goes to STM(3)
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(3) is in HS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:5a.7 @onboard @035:10.2.1.2-a @erratum:outputs-last
  Scenario: The active STM also serves the announced level and no STM gets an order
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves       | state |
      | STM(1) | NTC X, NTC Y | DA    |
      | STM(2) | NTC Y        | CS    |
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within Ts3 of T0 the DMI announces level NTC Y, at T21
    And from T21 until the end the DMI announces level NTC Y
    And for 10 s after T0 no order goes to STM(1)
    And for 10 s after T0 no order goes to STM(2)
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged
