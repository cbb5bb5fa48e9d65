Feature: 4c The border from NTC X to level 1, in mode SL
  The balise group orders level 1 now (M_LEVELTR=2), with no announcement before it. No desk is open,
  so a second STM is there to show the level and mode once STM(1) has failed.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  Background:
    Given the on-board is in level NTC X and mode SL, with the train moving at 60 km/h
    And the train data is not valid
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | TIU and JD  |
      | STM(2) | NTC Y  | CS    |             |
    # Step 1
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                 |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0      |
      | balise 2  |                                                                          |
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=640 |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=1 N_ITER=0                   |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=44 Q_FRONT=1 N_ITER=0 N_ITER=0     |
    Then within 5 s of T0 STM(1) is told level 1 and mode SL
    And within 5 s of T0 STM(2) is told level 1 and mode SL
    And within 5 s of T0 STM(1) is ordered to U-CS, at T1

  @case:4c.1 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.4-B4a @035:10.3.2.6 @035:10.3.2.7-B4a
  @035:10.5.1.1-a @erratum:authority-names
  Scenario: The STM goes to Cold Standby and closes its other connections
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then for 10 s after T2 no order to FA goes to any STM
    # Step 3
    When at T3 = T2 + 1 s STM(1) reports CS on TIU and JD
    # Step 4
    When at T4 = T3 + 5 s STM(1) closes TIU and JD
    Then for 10 s after T4 no idle message comes on TIU and JD of STM(1)
    And within 10 s of T4 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is SL
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:4c.2 @onboard @035:10.3.2.2-DA>CS @035:10.3.2.4-B4a @035:10.3.2.6 @035:10.3.2.7 @035:10.5.1.1-a
  @035:10.3.2.2-DA>FA @035:10.3.2.4-C16 @035:10.3.3.1 @erratum:authority-names @erratum:silence-after-failure
  Scenario: The STM does not leave Data Available
    # Step 1
    Then 10 s to 10 s + Ts7 after T1 STM(1) is ordered to FA, at T11
    And from T11 + 100 ms until T11 + 5 s no order goes to STM(1)
    And for 5 s after T11 STM(1) receives no STM-5
    # End conditions
    And in the end STM(1) is in FA
    And in the end the level is 1 and the mode is SL
    And in the end STM(1) has BIU and DMI closed
    And in the end the train data and train inputs are unchanged
