Feature: 5080400 End of override: its distance and time change
  Speeds in packets count in steps of 5 km/h. Record 1 is the general message, 6 a telegram, 9 a message from the RBC,
  11 a driver's action (14 override, 27 supervision limits), 20 the speed monitoring and 21 the DMI symbols (MO03 override).
  A record of a message from the RBC has the NID_C of that RBC first.

  @case:5080400.1 @onboard @part:balise @026:3.18.2.2 @026:3.18.2.3 @026:3.18.2.4 @026:3.18.2.8.1 @026:3.18.2.11
  @026:4.5.2.1 @026:4.8.3.1.1 @026:4.8.4.2 @026:5.8.4.1 @026:7.4.2.1.1 @026:5.8.4.1-b
  @erratum:limits @erratum:trip-steps @erratum:odometry @erratum:radio-levels @erratum:deleted-clause
  Scenario Outline: A new distance by balise counts from the selection, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=200 T_NVOVTRP=255 |
    And the case holds only if T2 comes by T0 + 109 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T0 + 109 m the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode <mode>
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 5
    When at T2 = T1 + 10 s the train passes a balise group with:
      | header          | NID_BG=500 Q_LINK=1                          |
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=120 T_NVOVTRP=255 |
    # Step 7
    Then between T1 and T2 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1 NID_PACKET=3 NID_C=own D_NVOVTRP=120
    And between T1 and T2 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1
    # Step 8
    And between T0 + 109 m and T0 + 131 m + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 9
    And between T0 + 109 m and T0 + 131 m + Ts2 + 5 s message 21 is recorded with MO03=0
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    When at T5 = T4 + 6 s the train passes a balise group with:
      | <packet> | Q_DIR=1 <stop> |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | level | mode | packet     | stop       |
      | 1     | SR   | packet 137 | Q_SRSTOP=0 |
      | 1     | SH   | packet 132 | Q_ASPECT=0 |
      | 2     | SR   | packet 137 | Q_SRSTOP=0 |
      | 2     | SH   | packet 132 | Q_ASPECT=0 |
      | 3     | SR   | packet 137 | Q_SRSTOP=0 |
      | 3     | SH   | packet 132 | Q_ASPECT=0 |

  @case:5080400.1 @onboard @part:radio @026:3.18.2.2 @026:3.18.2.3 @026:3.18.2.4 @026:3.18.2.8.1 @026:3.18.2.11
  @026:4.5.2.1 @026:4.8.3.1.1 @026:4.8.4.2 @026:5.8.4.1 @026:7.4.2.1.1 @026:5.8.4.1-b
  @erratum:limits @erratum:trip-steps @erratum:odometry @erratum:radio-levels @erratum:deleted-clause
  @erratum:one-bit-stamp
  Scenario Outline: A new distance by radio counts from the selection, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=200 T_NVOVTRP=255 |
    And the case holds only if T2 comes by T0 + 109 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T0 + 109 m the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode <mode>
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 6
    When at T2 = T1 + 10 s the RBC sends message 24 with:
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=120 T_NVOVTRP=255 |
    # Step 7
    Then within 5 s of T2 message 9 is recorded with NID_C=any NID_MESSAGE=24 NID_PACKET=3 NID_C=own D_NVOVTRP=120
    # Step 8
    And between T0 + 109 m and T0 + 131 m + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 9
    And between T0 + 109 m and T0 + 131 m + Ts2 + 5 s message 21 is recorded with MO03=0
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    When at T5 = T4 + 6 s the train passes a balise group with:
      | <packet> | Q_DIR=1 <stop> |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol
    And in the end the radio session is established

    Examples:
      | level | mode | packet     | stop       |
      | 2     | SR   | packet 137 | Q_SRSTOP=0 |
      | 2     | SH   | packet 132 | Q_ASPECT=0 |
      | 3     | SR   | packet 137 | Q_SRSTOP=0 |
      | 3     | SH   | packet 132 | Q_ASPECT=0 |

  @case:5080400.1 @onboard @part:balise @026:3.18.2.2 @026:3.18.2.3 @026:3.18.2.4 @026:3.18.2.8.1 @026:3.18.2.11
  @026:4.5.2.1 @026:4.8.3.1.1 @026:4.8.4.2 @026:5.8.4.1 @026:7.4.2.1.1 @026:5.8.4.1-b
  @erratum:limits @erratum:trip-steps @erratum:odometry @erratum:radio-levels @erratum:deleted-clause
  Scenario Outline: A new distance by balise counts from the selection, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=200 T_NVOVTRP=255 |
    And the case holds only if T2 comes by T0 + 109 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T0 + 109 m the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode <mode>
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 5
    When at T2 = T1 + 10 s the train passes a balise group with:
      | header          | NID_BG=500 Q_LINK=1                          |
      | national values | V_NVALLOWOVTRP=8 D_NVOVTRP=120 T_NVOVTRP=255 |
    # Step 7
    Then between T1 and T2 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1 NID_PACKET=3 NID_C=own D_NVOVTRP=120
    And between T1 and T2 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1
    # Step 8
    And between T0 + 109 m and T0 + 131 m + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 9
    And between T0 + 109 m and T0 + 131 m + Ts2 + 5 s message 21 is recorded with MO03=0
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    When at T5 = T4 + 6 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L1 L_ACKLEVELTR=0 N_ITER=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level 1 and mode TR, at T13
    And from T13 until the end the DMI shows level 1 and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level 1 and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | level | mode | state |
      | 0     | UN   | CS    |
      | NTC X | SN   | DA    |

  @case:5080400.2 @onboard @part:balise @026:3.18.2.2 @026:3.18.2.3 @026:3.18.2.4 @026:3.18.2.8.1 @026:3.18.2.11
  @026:4.5.2.1 @026:4.8.3.1.1 @026:4.8.4.2 @026:5.8.4.1 @026:7.4.2.1.1 @026:5.8.4.1-a
  @erratum:limits @erratum:trip-steps @erratum:radio-levels @erratum:deleted-clause
  Scenario Outline: A new time by balise counts from the selection, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 T_NVOVTRP=60 D_NVOVTRP=1000 |
    And the case holds only if T2 comes by T0 + 24.9 s
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T0 + 24.9 s the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode <mode>
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 5
    When at T2 = T1 + 10 s the train passes a balise group with:
      | header          | NID_BG=500 Q_LINK=1                          |
      | national values | V_NVALLOWOVTRP=8 T_NVOVTRP=25 D_NVOVTRP=1000 |
    # Step 7
    Then between T1 and T2 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1 NID_PACKET=3 NID_C=own T_NVOVTRP=25
    And between T1 and T2 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1
    # Step 8
    And between T0 + 24.9 s and T1 + 25 s + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 9
    And between T0 + 24.9 s and T1 + 25 s + Ts2 + 5 s message 21 is recorded with MO03=0
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    When at T5 = T4 + 6 s the train passes a balise group with:
      | <packet> | Q_DIR=1 <stop> |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | level | mode | packet     | stop       |
      | 1     | SR   | packet 137 | Q_SRSTOP=0 |
      | 1     | SH   | packet 132 | Q_ASPECT=0 |
      | 2     | SR   | packet 137 | Q_SRSTOP=0 |
      | 2     | SH   | packet 132 | Q_ASPECT=0 |
      | 3     | SR   | packet 137 | Q_SRSTOP=0 |
      | 3     | SH   | packet 132 | Q_ASPECT=0 |

  @case:5080400.2 @onboard @part:radio @026:3.18.2.2 @026:3.18.2.3 @026:3.18.2.4 @026:3.18.2.8.1 @026:3.18.2.11
  @026:4.5.2.1 @026:4.8.3.1.1 @026:4.8.4.2 @026:5.8.4.1 @026:7.4.2.1.1 @026:5.8.4.1-a
  @erratum:limits @erratum:trip-steps @erratum:radio-levels @erratum:deleted-clause @erratum:one-bit-stamp
  Scenario Outline: A new time by radio counts from the selection, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 T_NVOVTRP=60 D_NVOVTRP=1000 |
    And the case holds only if T2 comes by T0 + 24.9 s
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T0 + 24.9 s the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode <mode>
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 6
    When at T2 = T1 + 10 s the RBC sends message 24 with:
      | national values | V_NVALLOWOVTRP=8 T_NVOVTRP=25 D_NVOVTRP=1000 |
    # Step 7
    Then within 5 s of T2 message 9 is recorded with NID_C=any NID_MESSAGE=24 NID_PACKET=3 NID_C=own T_NVOVTRP=25
    # Step 8
    And between T0 + 24.9 s and T1 + 25 s + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 9
    And between T0 + 24.9 s and T1 + 25 s + Ts2 + 5 s message 21 is recorded with MO03=0
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    When at T5 = T4 + 6 s the train passes a balise group with:
      | <packet> | Q_DIR=1 <stop> |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol
    And in the end the radio session is established

    Examples:
      | level | mode | packet     | stop       |
      | 2     | SR   | packet 137 | Q_SRSTOP=0 |
      | 2     | SH   | packet 132 | Q_ASPECT=0 |
      | 3     | SR   | packet 137 | Q_SRSTOP=0 |
      | 3     | SH   | packet 132 | Q_ASPECT=0 |

  @case:5080400.2 @onboard @part:balise @026:3.18.2.2 @026:3.18.2.3 @026:3.18.2.4 @026:3.18.2.8.1 @026:3.18.2.11
  @026:4.5.2.1 @026:4.8.3.1.1 @026:4.8.4.2 @026:5.8.4.1 @026:7.4.2.1.1 @026:5.8.4.1-a
  @erratum:limits @erratum:trip-steps @erratum:radio-levels @erratum:deleted-clause
  Scenario Outline: A new time by balise counts from the selection, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And these STMs are installed:
      | STM    | serves | state   |
      | STM(1) | NTC X  | <state> |
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                     |
      | national values | V_NVALLOWOVTRP=8 T_NVOVTRP=60 D_NVOVTRP=1000 |
    And the case holds only if T2 comes by T0 + 24.9 s
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T0 + 24.9 s the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode <mode>
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 5
    When at T2 = T1 + 10 s the train passes a balise group with:
      | header          | NID_BG=500 Q_LINK=1                          |
      | national values | V_NVALLOWOVTRP=8 T_NVOVTRP=25 D_NVOVTRP=1000 |
    # Step 7
    Then between T1 and T2 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1 NID_PACKET=3 NID_C=own T_NVOVTRP=25
    And between T1 and T2 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=1
    # Step 8
    And between T0 + 24.9 s and T1 + 25 s + Ts2 the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 9
    And between T0 + 24.9 s and T1 + 25 s + Ts2 + 5 s message 21 is recorded with MO03=0
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    When at T5 = T4 + 6 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L1 L_ACKLEVELTR=0 N_ITER=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level 1 and mode TR, at T13
    And from T13 until the end the DMI shows level 1 and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level 1 and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | level | mode | state |
      | 0     | UN   | CS    |
      | NTC X | SN   | DA    |
