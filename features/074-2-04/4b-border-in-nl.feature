Feature: 4b The border from NTC X to level 1, in mode NL
  The balise group orders level 1 now (M_LEVELTR=2). The mode stays.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  @case:4b.1 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.4-B4a @035:10.3.2.6 @035:10.3.2.7-B4a
  @035:10.5.1.1-a @035:13.2.1.2 @erratum:preliminary-by-preamble @erratum:authority-names @erratum:outputs-last
  Scenario: The STM goes to Cold Standby and closes its other connections
    Given the on-board is in level NTC X and mode NL, with the train moving at 60 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
    And a transition to level 1 is announced 400 m ahead
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                 |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0      |
      | balise 2  |                                                                          |
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=640 |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=1 N_ITER=0                   |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=44 Q_FRONT=1 N_ITER=0 N_ITER=0     |
    Then within 5 s of T0 STM(1) is told level 1 and mode NL
    And within 5 s of T0 STM(1) is ordered to U-CS, at T1
    And within 5 s of T0 the DMI shows nothing from STM(1), at T11
    And from T11 until the end the DMI shows nothing from STM(1)
    And within 5 s of T0 the DMI shows level 1 and mode NL
    # Step 2
    When at T2 = T1 + 8 s STM(1) reports CS
    Then for 5 s after T2 no order to FA goes to any STM
    # Step 3
    When at T3 = T2 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 4
    When at T4 = T3 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then for 10 s after T4 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T4 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is NL
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged
