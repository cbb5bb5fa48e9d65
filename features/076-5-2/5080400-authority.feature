Feature: 5080400 End of override: authorities, and the distances that were supervised before
  Speeds in packets count in steps of 5 km/h. Record 1 is the general message, 6 a telegram, 9 a message from the RBC,
  11 a driver's action (14 override, 27 supervision limits), 20 the speed monitoring and 21 the DMI symbols (MO03 override).

  @case:5080400.3 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:5.8.3.1-a @026:5.8.3.1.3 @026:5.8.3.1.3-b @026:5.8.4.1-f
  @erratum:limits @erratum:trip-steps @erratum:target-distance @erratum:ends-in-fs @erratum:fresh-lrbg @erratum:stored-data
  Scenario Outline: An authority from the RBC ends it, from level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 V_NVSUPOVTRP=5 Q_NVLOCACC=2 |
    And the movement authority ends 500 m ahead
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 + 5 s of T0 message 1 is recorded with M_MODE=SR
    And within Ts2 of T0 the DMI shows level <level> and mode SR, at T11
    And from T11 until T3 the DMI shows level <level> and mode SR
    # Step 4
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 5
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 6
    When at T2 = T1 + 5 s the train passes a balise group with:
      | header | Q_LINK=1 |
    And at T3 = T2 + 2 s the RBC sends message 3 with:
      | packet 15 | Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=115 Q_SECTIONTIMER=0         |
      |           | Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                                                |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=8 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000       |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
    Then within 1.5 s of T3 the DMI shows level <level> and mode FS, at T12
    And from T12 until the end the DMI shows level <level> and mode FS
    And within 6.5 s of T3 message 1 is recorded with M_MODE=FS
    # Step 7
    And within 1.5 s of T3 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 8
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 9
    And within 1.5 s of T3 the DMI shows target speed 0 km/h and target distance 70 to 105 m, at T17
    And from T17 until T6 the DMI shows target speed 0 km/h and target distance 60 to 105 m
    # End conditions
    When at T6 = T3 + 3 s the RBC sends message 3 with:
      | packet 15 | Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1900 Q_SECTIONTIMER=0 |
      |           | Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                                         |
    Then from T6 + 1.5 s until the end the DMI shows permitted speed 40 km/h
    And in the end the DMI shows level <level> and mode FS
    And in the end the DMI does not show the override symbol
    And in the end the radio session is established

    Examples:
      | level | mode |
      | 2     | FS   |
      | 2     | LS   |
      | 2     | OS   |
      | 3     | FS   |
      | 3     | LS   |
      | 3     | OS   |

  @case:5080400.4 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:5.8.3.1-a @026:5.8.3.1.3 @026:5.8.3.1.3-a @026:5.8.3.6 @026:5.8.4.1-d @026:7.4.2.33
  @erratum:limits @erratum:trip-steps @erratum:target-distance @erratum:odometry
  Scenario Outline: "Stop if in SR" ends it and deletes the former EOA, from level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1         |
      | national values | V_NVALLOWOVTRP=8 |
    And the movement authority ends 150 m ahead
    And the case holds only if T3 comes by T0 + 130 m
    # Step 1
    When at T0 the driver selects override
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    And within Ts2 of T0 the DMI shows level <level> and mode SR, at T11
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 2
    When at T1 + 1 s the driver asks for the supervision limits
    Then from T1 + Ts2 until T3 the DMI shows no target distance
    # Step 3
    When at T3 = T1 + 8 s the train passes a balise group with:
      | header     | NID_BG=500         |
      | packet 137 | Q_DIR=1 Q_SRSTOP=0 |
    # Step 4
    Then between T1 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0 NID_PACKET=137 Q_SRSTOP=0
    And between T1 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0
    # Step 5
    And from T3 until T5 the DMI shows no target distance
    # Step 6
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 7
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 8
    And from T0 until T5 the emergency brake is not commanded
    # Step 9
    And within 10 s of T4 message 1 is recorded with M_MODE=SR
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    And from T11 until T5 the DMI shows level <level> and mode SR
    # Step 11
    When at T5 = T0 + 220 m the train passes a balise group with:
      | packet 137 | Q_DIR=1 Q_SRSTOP=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol
    And in the end the DMI shows no permitted speed

    Examples:
      | level | mode |
      | 1     | FS   |
      | 1     | LS   |
      | 1     | OS   |
      | 2     | FS   |
      | 2     | LS   |
      | 2     | OS   |
      | 3     | FS   |
      | 3     | LS   |
      | 3     | OS   |

  @case:5080400.6 @onboard @part:1 @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:5.8.3.1-a @026:5.8.3.6 @026:5.8.4.1-h
  @erratum:limits @erratum:trip-steps @erratum:target-distance @erratum:odometry
  Scenario: The former SR distance, a national value, ends it in level 1
    Given the on-board is in level 1 and mode SR, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train set off at T9
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                                   |
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=1000 T_NVOVTRP=255 D_NVSTFF=400 |
    And the case holds only if the train can stop within 150 m
    # Step 2
    When at T2 = T9 + 250 m the driver selects override
    Then within Ts2 of T2 the DMI shows the override symbol, at T1
    And from T1 until T9 + 375 m the DMI shows the override symbol
    And from T0 until T5 the DMI shows level 1 and mode SR
    # Step 3
    And within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 4
    And between T9 + 375 m and T9 + 425 m + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 5
    And between T9 + 375 m and T9 + 425 m + Ts2 + 5 s message 21 is recorded with MO03=0
    # Step 6
    And from T0 until T5 the emergency brake is not commanded
    # Step 7
    And within 10 s of T4 message 1 is recorded with M_MODE=SR
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 8
    When at T5 = T4 + 11 s the train passes a balise group with:
      | packet 137 | Q_DIR=1 Q_SRSTOP=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level 1 and mode TR, at T13
    And from T13 until the end the DMI shows level 1 and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level 1 and mode TR
    And in the end the DMI does not show the override symbol
    And in the end the DMI shows no permitted speed

  @case:5080400.6 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:5.8.3.1-a @026:5.8.3.6 @026:5.8.4.1-h
  @erratum:limits @erratum:trip-steps @erratum:target-distance @erratum:odometry
  Scenario Outline: The former SR distance, from the RBC, ends it in level <level>
    Given the on-board is in level <level> and mode SR, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                      |
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=1000 T_NVOVTRP=255 |
    And the case holds only if the train can stop within 150 m
    # Step 1
    When at T0 the RBC sends message 2 with:
      | header | Q_SCALE=1 D_SR=400 |
    # Step 2
    And at T2 = T0 + 250 m the driver selects override
    Then within Ts2 of T2 the DMI shows the override symbol, at T1
    And from T1 until T0 + 375 m the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode SR
    # Step 3
    And within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 4
    And between T0 + 375 m and T0 + 425 m + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 5
    And between T0 + 375 m and T0 + 425 m + Ts2 + 5 s message 21 is recorded with MO03=0
    # Step 6
    And from T0 until T5 the emergency brake is not commanded
    # Step 7
    And within 10 s of T4 message 1 is recorded with M_MODE=SR
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 8
    When at T5 = T4 + 11 s the train passes a balise group with:
      | packet 137 | Q_DIR=1 Q_SRSTOP=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol
    And in the end the DMI shows no permitted speed

    Examples:
      | level |
      | 2     |
      | 3     |

  @case:5080400.7 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:5.8.3.1.1 @026:5.8.3.1-a @026:5.8.3.6 @026:5.8.4.1-c
  @erratum:limits @erratum:trip-steps @erratum:no-authority @erratum:odometry
  Scenario Outline: Passing the former EOA ends it, from level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train at standstill
    And the train follows the steps, whatever the brake commands
    And the case holds only if T2 comes by T0 + 45 s
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 + 5 s of T0 message 1 is recorded with M_MODE=SR
    And within Ts2 of T0 the DMI shows level <level> and mode SR, at T11
    And from T11 until T5 the DMI shows level <level> and mode SR
    # Step 4
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T2 + 2 m the DMI shows the override symbol
    # Step 5
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 6
    When at T2 = T1 + 3 s the train goes to 18 km/h
    Then between T2 + 2 m and T2 + 45 m + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 7
    And between T2 + 2 m and T2 + 45 m + Ts2 + 5 s message 21 is recorded with MO03=0
    # Step 8
    And from T0 until T5 the emergency brake is not commanded
    # Step 9
    And within 10 s of T4 message 1 is recorded with M_MODE=SR
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    # For both directions, since a train that was in SB has no position yet (SUBSET-026 3.6.3.1.3.1).
    When at T5 = T4 + 11 s the train passes a balise group with:
      | packet 137 | Q_DIR=2 Q_SRSTOP=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol
    And in the end the DMI shows no permitted speed

    Examples:
      | level | mode |
      | 1     | PT   |
      | 2     | PT   |
      | 3     | PT   |
      | 2     | SB   |
      | 3     | SB   |

  @case:5080400.8 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:5.8.3.1-a @026:5.8.3.1.3 @026:5.8.3.1.3-b @026:5.8.4.1-e
  @erratum:limits @erratum:trip-steps @erratum:target-distance
  Scenario Outline: An authority from a balise group ends it, from mode <mode>
    Given the on-board is in level 1 and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 V_NVSUPOVTRP=5 Q_NVLOCACC=2 |
    And the movement authority ends 500 m ahead
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 + 5 s of T0 message 1 is recorded with M_MODE=SR
    And within Ts2 of T0 the DMI shows level 1 and mode SR, at T11
    And from T11 until T3 the DMI shows level 1 and mode SR
    # Step 4
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 5
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 6
    When at T3 = T1 + 5 s the train passes a balise group with:
      | header    | NID_BG=500 Q_LINK=1                                                                     |
      | packet 12 | Q_DIR=1 Q_SCALE=1 V_MAIN=8 V_EMA=0 T_EMA=1023 N_ITER=1 L_SECTION=60 Q_SECTIONTIMER=0    |
      |           | L_ENDSECTION=55 Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0               |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=8 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000       |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
    # Step 7
    Then between T1 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1 NID_PACKET=12 V_MAIN=8 NID_PACKET=21 NID_PACKET=27
    And between T1 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1
    # Step 8
    And within 6.5 s of T3 message 1 is recorded with M_MODE=FS
    And between T3 and T3 + 1.3 m + 1.5 s the DMI shows level 1 and mode FS, at T12
    And from T12 until T5 the DMI shows level 1 and mode FS
    # Step 9
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 10
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 11
    And between T3 and T3 + 1.3 m + 1.5 s the DMI shows target speed 0 km/h and target distance 80 to 115 m, at T17
    And from T17 until T5 the DMI shows target speed 0 km/h and target distance 70 to 115 m
    # Step 12
    When at T5 = T3 + 3 s the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=1 V_MAIN=0 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                |
    Then from T5 + 1.3 m + 1 s until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level 1 and mode TR, at T13
    And from T13 until the end the DMI shows level 1 and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level 1 and mode TR
    And in the end the DMI does not show the override symbol
    And in the end the DMI shows no permitted speed

    Examples:
      | mode |
      | FS   |
      | LS   |
      | OS   |
