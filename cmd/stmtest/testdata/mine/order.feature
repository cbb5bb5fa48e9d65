Feature: A user's own case

  @case:5z.1 @onboard @035:10.3.2.4-A6
  Scenario: The announced STM is ordered to hot standby
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
      | STM(2) | NTC Y  | CS    |
    When at T0 the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y L_ACKLEVELTR=0 N_ITER=0 |
    Then within 5 s of T0 STM(2) is ordered to HS, at T1
    And within Ts3 of T0 the DMI announces level NTC Y
    When at T1 + 1 s STM(2) reports HS
