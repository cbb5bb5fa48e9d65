Feature: 4d The border from NTC X to level 1, around a national trip procedure
  The procedure counts as active for 10 s after each packet STM-18. At T1 the balise group orders
  level 1 now (M_LEVELTR=2), and the train is tripped only if the procedure is still active.
  Marks from T11 on, and speeds and distances that the document leaves open, are ours.

  Background:
    Given the on-board is in level NTC X and mode SN, with the train moving at 60 km/h
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
    And a transition to level 1 is announced 500 m ahead, and acknowledged
    And STM(1) displays a button, an indicator, a text, a speed and a sound
    # Step 1
    When at T0 STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 2
    When at T1 the train passes a balise group with:
      | header    | Q_LINK=1                                                                 |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0      |
      | balise 2  |                                                                          |
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=640 |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=1 N_ITER=0                   |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=44 Q_FRONT=1 N_ITER=0 N_ITER=0     |

  @case:4d.1 @onboard @035:8.7.1.2 @035:10.13.1.1 @erratum:preliminary-by-preamble @erratum:authority-names
  @erratum:outputs-last
  Scenario: The procedure has lapsed at the border
    # Step 2
    When T1 is T0 + 11 s
    Then within 5 s of T1 STM(1) is told level 1 and mode FS
    And within 5 s of T1 STM(1) is ordered to U-CS, at T2
    And within 5 s of T1 the DMI shows nothing from STM(1), at T11
    And from T11 until the end the DMI shows nothing from STM(1)
    And within 5 s of T1 the DMI shows level 1 and mode FS
    # Step 3
    When at T3 = T2 + 8 s STM(1) reports CS
    Then for 10 s after T3 no order to FA goes to any STM
    # Step 4
    When at T4 = T3 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 5
    When at T5 = T4 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then for 10 s after T5 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T5 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is FS
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged

  @case:4d.2 @onboard @035:8.7.1.2 @035:10.3.2.2-DA>CS @035:10.3.2.4-B4a @035:10.3.2.6 @035:10.3.2.7-B4a
  @035:10.5.1.1-a @035:10.13.1.1 @035:13.2.1.2 @026:4.6.3-38 @erratum:preliminary-by-preamble @erratum:authority-names
  @erratum:trip-cycle-open @erratum:outputs-last
  Scenario: The procedure is active at the border, and the train is tripped
    # Step 1
    When at T0 + 5 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    And at T0 + 10 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 2
    When T1 is T0 + 3 s
    Then within 5 s of T1 STM(1) is told level 1 and mode TR
    And within 5 s of T1 STM(1) is ordered to U-CS, at T2
    And within 5 s of T1 the DMI shows nothing from STM(1), at T11
    And from T11 until the end the DMI shows nothing from STM(1)
    And within 5 s of T1 the DMI shows level 1 and mode TR
    # Step 3
    When at T3 = T2 + 8 s STM(1) reports CS
    Then for 5 s after T3 no order to FA goes to any STM
    # Step 4
    When at T4 = T3 + 1 s STM(1) reports CS on BIU, TIU, DMI and JD
    # Step 5
    When at T5 = T4 + 5 s STM(1) closes BIU, TIU, DMI and JD
    Then for 10 s after T5 no idle message comes on BIU, TIU, DMI and JD of STM(1)
    And within 10 s of T5 an idle message comes on control of STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 1 and the mode is TR
    And from T1 + 5 s until the end the emergency brake is commanded
    And in the end STM(1) has BIU, TIU, DMI and JD closed
    And in the end the train data and train inputs are unchanged
