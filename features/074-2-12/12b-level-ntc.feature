Feature: 12b Override and shunting in level NTC
  The national values of 12b.1 are those of telegram B1: the defaults, but for an override of 60 s
  or 2000 m at up to 100 km/h. Marks from T11 on are ours.

  @case:12b.1 @onboard @035:10.10.2.1 @035:10.10.2.2 @035:10.10.2.3-a @026:5.8.3.7.1 @erratum:limit-not-printed
  Scenario: The active STM starts an override and renews it, and the DMI does not show it
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | DMI         |
      | STM(2) | NTC Y  | CS    |             |
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                                      |
      | national values | V_NVALLOWOVTRP=20 V_NVSUPOVTRP=20 D_NVOVTRP=2000 T_NVOVTRP=60 |
    # Step 1
    When at T0 STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-6  |                 |
    Then within Ts1 of T0 every STM receives:
      | STM-7 | Q_OVR_STATUS=1 |
    And from T0 until T1 the DMI does not show the override symbol
    # Step 2
    When at T1 = T0 + 55 s STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-6  |                 |
    Then for 59.9 s after T1 every STM receives no STM-7
    And for 60 s after T1 the DMI does not show the override symbol
    # Step 3
    And 60 s to 60 s + Ts1 after T1 every STM receives:
      | STM-7 | Q_OVR_STATUS=0 |
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end STM(1) has DMI open
    And in the end the emergency brake is not commanded
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged

  @case:12b.2 @onboard @035:10.3.2.2-DA>CS @035:10.3.2.4-L4a @035:10.3.2.7-L4a @035:10.13.1.1 @026:4.6.3-35
  @026:5.6.2.2-D030 @026:5.6.2.2-A030 @erratum:limit-not-printed @erratum:brake-in-trip @erratum:outputs-last
  Scenario: Shunting selected during a national trip procedure trips the train
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | DMI         |
      | STM(2) | NTC Y  | CS    |             |
    # Step 1
    When at T0 STM(1) sends:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 2
    When at T11 = T0 + 5 s the driver selects shunting
    Then within Ts2 of T11 STM(1) is told level NTC X and mode TR
    And within Ts2 of T11 STM(1) is ordered to U-CS, at T1
    And within Ts4 of T11 the DMI asks to acknowledge the mode, at T21
    And from T21 until the end the DMI asks to acknowledge the mode
    # Step 3
    When at T2 = T1 + 5 s STM(1) reports CS
    Then for 10 s after T2 no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in CS
    And in the end the level is NTC X and the mode is TR
    And in the end the train is at standstill
    And in the end STM(1) has DMI open
    And in the end the emergency brake is commanded
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged

  @case:12b.2 @stm @needs:trip @035:9.2.1.1-DA>CS @035:9.2.1.2-4a @erratum:may-close-in-cs
  Scenario: The STM obeys an unconditional order to CS during its national trip procedure
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(1) is under test, in state DA, serving NTC X, with DMI open
    # Step 1
    When at T0 STM(1) starts its national trip procedure
    Then within Ts5 of T0 STM(1) sends, at T1:
      | STM-15 | NID_STMSTATE=DA |
      | STM-18 |                 |
    # Step 2
    When at T2 = T1 + 8 s STM(1) receives:
      | STM-5  | M_LEVEL=NTC NID_NTC=X M_MODESTM=TR |
      | STM-14 | NID_STMSTATEORDER=U-CS             |
    Then within 10 s of T2 STM(1) reports CS
    # End conditions
    And in the end STM(1) is in CS
    And if the STM keeps its connections in CS, in the end STM(1) has DMI open
