Feature: 3i to 3k A level whose STM is not available
  An STM is available if it is connected and reports CS, HS or DA.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h

  @case:3i.1 @onboard @035:10.3.2.2-I16 @035:10.3.2.4-I16 @035:10.3.2.6 @035:10.3.3.4 @035:10.3.3.8 @035:10.14.1.1
  @erratum:stop-beyond-group @erratum:level-acknowledged @erratum:outputs-last
  Scenario: The STM is still in Configuration at the border
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CO    |
    And a transition to level NTC X is announced 400 m ahead
    And the announced border moves back as far as the train needs to brake
    And the train follows the steps, whatever the brake commands
    # Step 1
    Then from T0 + 18 s until T11 the DMI shows target speed 0 km/h
    # Step 2
    When at T11 = T0 + 20 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=0 |
    Then within 5 s of T11 STM(1) is ordered to FA, at T1
    And within 5 s of T11 STM(1) is told level NTC X and mode SN
    And between T11 and T1 + Ts23 the DMI reports that STM(1) failed
    And within 5 s of T11 the emergency brake is commanded, at T13
    And from T13 until the end the emergency brake is commanded
    # Step 3
    When at T1 + 1 s STM(1) reports FA
    # Step 4 @035:10.3.3.8
    And at T12 = T1 + 10 s the driver acknowledges
    Then within Ts22 of T12 the DMI reports that STM(1) is not available, at T14
    And from T14 until the end the DMI reports that STM(1) is not available
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is NTC X and the mode is SN
    And in the end the train data and train inputs are unchanged

  @case:3j.1 @onboard @035:10.1.1.2 @035:10.1.1.3 @035:10.2.1.2-a @035:10.3.2.2-A6 @035:10.3.2.2-A9 @035:10.3.2.4-A6
  @035:10.3.2.4-A9 @035:10.3.2.6 @035:10.5.1.1 @026:5.10.2.4.1-b @erratum:border-further @erratum:message-slips
  Scenario: Of three levels, the on-board takes the first whose STM is available
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC Y  | CS    |
      | STM(3) | NTC Z  | CO    |
    And the driver acknowledges nothing by habit
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=250 M_LEVELTR=NTC NID_NTC=Z L_ACKLEVELTR=250 N_ITER=2 |
      |           | M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=250 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=250 |
    Then within Ts9 of T0 STM(1) is ordered to HS, at T1
    # Step 2
    When at T1 + 5 s STM(1) reports HS
    Then from T1 + 5 s until T1 + 10 s no order to FA goes to any STM
    # Step 3
    When at T1 + 7 s the driver acknowledges
    # Step 4
    And at T11 = T0 + 20 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=Z L_ACKLEVELTR=200 N_ITER=2 |
      |           | M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=200 |
    Then within 5 s of T11 STM(1) is ordered to DA, at T3
    And within 5 s of T11 STM(1) is told level NTC X and mode SN
    # Step 5
    When at T3 + 2 s STM(1) reports DA
    Then from T3 + 2 s until T3 + 7 s no order to FA goes to any STM
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end STM(3) is in CO
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged

  @case:3k.1 @onboard @035:10.1.1.1 @035:10.3.3.4 @035:10.3.3.8 @erratum:level-acknowledged @erratum:outputs-last
  Scenario: The STM is not powered, at a border that was not announced
    Given these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | NP    |
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=200 N_ITER=0 |
    Then within 5 s of T0 the emergency brake is commanded, at T11
    And from T11 until the end the emergency brake is commanded
    And within Ts21 of T0 the DMI reports that STM(1) is not available, at T12
    And from T12 until the end the DMI reports that STM(1) is not available
    # End conditions
    And in the end STM(1) is in NP
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged
