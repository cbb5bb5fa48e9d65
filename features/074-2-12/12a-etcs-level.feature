Feature: 12a Override by the driver in level 1
  The national values are those of telegram B1: the defaults, but for an override of 60 s or
  2000 m at up to 100 km/h. Marks from T11 on are ours.

  @case:12a.1 @onboard @035:10.10.2.3-a @035:10.10.2.3-b @erratum:unlinked-group
  Scenario Outline: Override in mode <mode> is told to connected STMs and to one that connects
    Given the on-board is in level 1 and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | NP    |
      | STM(2) | NTC Y  | CS    |
      | STM(3) | NTC Z  | CS    |
    And the train has passed a balise group with:
      | national values | V_NVALLOWOVTRP=20 V_NVSUPOVTRP=20 D_NVOVTRP=2000 T_NVOVTRP=60 |
    And the case holds only if T1 comes by T0 + 30 s
    # Step 1 @035:10.10.2.3-a
    When at T0 the driver selects override
    Then within Ts1 of T0 STM(2) receives:
      | STM-7 | Q_OVR_STATUS=1 |
    And within Ts1 of T0 STM(3) receives:
      | STM-7 | Q_OVR_STATUS=1 |
    And within Ts2 of T0 STM(2) is told level 1 and mode SR
    And within Ts2 of T0 STM(3) is told level 1 and mode SR
    # Step 2 @035:10.10.2.3-b
    When T11 is the later of T0 + Ts1 and T0 + Ts2
    And at T1 = T11 + 1 s STM(1) connects to control in state PO
    Then within Ts3 of T1 STM(1) receives:
      | STM-1 | N_VERMAJOR=4 N_VERMINOR=0 |
    And within Ts2 of T1 STM(1) is told level 1 and mode SR
    And within Ts1 of T1 STM(1) receives:
      | STM-7 | Q_OVR_STATUS=1 |
    # Step 3 @035:10.10.2.3-a
    And 60 s to 60 s + Ts1 after T0 every STM receives:
      | STM-7 | Q_OVR_STATUS=0 |
    # End conditions
    And in the end STM(1) is in PO
    And in the end STM(2) is in CS
    And in the end STM(3) is in CS
    And in the end the level is 1 and the mode is SR
    And in the end the train is at standstill
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged

    Examples:
      | mode |
      | FS   |
      | LS   |
      | OS   |
      | PT   |

  @case:12a.1 @onboard @035:10.10.2.3-a @035:10.10.2.3-b @erratum:unlinked-group @erratum:no-train-data-in-sh
  Scenario Outline: Override in mode <mode>, which stays, is told to connected STMs and to one that connects
    Given the on-board is in level 1 and mode <mode>, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | NP    |
      | STM(2) | NTC Y  | CS    |
      | STM(3) | NTC Z  | CS    |
    And the train has passed a balise group with:
      | national values | V_NVALLOWOVTRP=20 V_NVSUPOVTRP=20 D_NVOVTRP=2000 T_NVOVTRP=60 |
    And the case holds only if T1 comes by T0 + 30 s
    # Step 1 @035:10.10.2.3-a
    When at T0 the driver selects override
    Then within Ts1 of T0 STM(2) receives:
      | STM-7 | Q_OVR_STATUS=1 |
    And within Ts1 of T0 STM(3) receives:
      | STM-7 | Q_OVR_STATUS=1 |
    # Step 2 @035:10.10.2.3-b
    When T11 is the later of T0 + Ts1 and T0 + Ts2
    And at T1 = T11 + 1 s STM(1) connects to control in state PO
    Then within Ts3 of T1 STM(1) receives:
      | STM-1 | N_VERMAJOR=4 N_VERMINOR=0 |
    And within Ts2 of T1 STM(1) is told level 1 and mode SH
    And within Ts1 of T1 STM(1) receives:
      | STM-7 | Q_OVR_STATUS=1 |
    # Step 3 @035:10.10.2.3-a
    And 60 s to 60 s + Ts1 after T0 every STM receives:
      | STM-7 | Q_OVR_STATUS=0 |
    # End conditions
    And in the end STM(1) is in PO
    And in the end STM(2) is in CS
    And in the end STM(3) is in CS
    And in the end the level is 1 and the mode is SH
    And in the end the train is at standstill
    And in the end the train commands are unchanged
    And in the end the train inputs are unchanged

    Examples:
      | mode |
      | SH   |

  @case:12a.2 @onboard @035:10.10.2.3-a @erratum:too-fast-for-override @erratum:authority-ends-override
  @erratum:limit-not-printed @erratum:request-first @erratum:outputs-last
  Scenario: Override lasts across the border to level NTC
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
      | STM(2) | NTC Y  | CS    |
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                                      |
      | national values | V_NVALLOWOVTRP=20 V_NVSUPOVTRP=20 D_NVOVTRP=2000 T_NVOVTRP=60 |
    And the driver acknowledges nothing by habit
    And the case holds only if T3 comes by T0 + 60 s
    # Step 1
    When at T0 the driver selects override
    Then within Ts1 of T0 every STM receives:
      | STM-7 | Q_OVR_STATUS=1 |
    And within Ts2 of T0 every STM is told level 1 and mode SR
    # Step 2
    When at T11 = T0 + Ts1 + 5 s the train passes a balise group with:
      | header    | Q_LINK=1                                                                         |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within 1.5 s of T11 STM(1) is ordered to HS, at T1
    # Step 3
    When at T2 = T1 + 3 s STM(1) reports HS
    # Step 4
    When at T3 = T2 + 47 s the train passes a balise group with:
      | header    | Q_LINK=1                                                                        |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within Ts4 of T3 the DMI asks to acknowledge the level, at T13
    And from T13 until T12 the DMI asks to acknowledge the level
    And within 1.5 s of T3 STM(1) is ordered to DA, at T4
    And within Ts2 of T3 STM(1) is told level NTC X and mode SN
    # Step 5
    When T12 is the later of T3 + 3 s and T13 + 0.5 s
    And at T12 the driver acknowledges
    Then within 5 s of T12 the DMI does not ask to acknowledge the level, at T21
    And from T21 until the end the DMI does not ask to acknowledge the level
    # Step 6
    When at T4 + 3 s STM(1) reports DA
    # Step 7
    Then 60 s to 60 s + Ts1 after T0 every STM receives:
      | STM-7 | Q_OVR_STATUS=0 |
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged
