Feature: 5080400 End of override: stop orders and lists of balise groups
  Speeds in packets count in steps of 5 km/h. Record 1 is the general message, 6 a telegram, 9 a message from the RBC,
  11 a driver's action (14 override, 27 supervision limits), 20 the speed monitoring and 21 the DMI symbols (MO03 override).
  A record of a telegram has the on-board's own M_VERSION first.

  @case:5080400.5 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.3.6 @026:5.8.4.1-g @026:7.4.2.16
  @erratum:limits @erratum:trip-steps @erratum:target-distance
  Scenario Outline: A group that is not in the list for SR ends it, in level <level>
    Given the on-board is in level <level> and mode SR, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1         |
      | national values | V_NVALLOWOVTRP=8 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    Then within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    And from T0 until T5 the DMI shows level <level> and mode SR
    # Step 2
    When at T2 = T1 + 2 s the RBC sends message 2 with:
      | header    | Q_SCALE=1 D_SR=32767                                                                  |
      | packet 63 | Q_DIR=1 N_ITER=5 Q_NEWCOUNTRY=1 NID_C=own NID_BG=1001 Q_NEWCOUNTRY=1 NID_C=own        |
      |           | NID_BG=1002 Q_NEWCOUNTRY=1 NID_C=own NID_BG=1003 Q_NEWCOUNTRY=1 NID_C=own NID_BG=1004 |
      |           | Q_NEWCOUNTRY=1 NID_C=own NID_BG=1005                                                  |
    # Step 3
    Then within 5 s of T2 message 9 is recorded with NID_MESSAGE=2 NID_PACKET=63 NID_BG=1001 NID_BG=1002 NID_BG=1003 NID_BG=1004 NID_BG=1005
    # Step 4
    When at T3 = T2 + 5 s the train passes a balise group with:
      | header | NID_BG=500 Q_LINK=1 |
    # Step 5
    Then between T2 and T3 + 5 s message 6 is recorded with M_VERSION=any Q_UPDOWN=1 M_VERSION=32 Q_MEDIA=0 N_PIG=0 N_TOTAL=1 M_DUP=0 M_MCOUNT=255 NID_C=own NID_BG=500 Q_LINK=1
    And between T2 and T3 + 5 s message 6 is recorded with M_VERSION=any Q_UPDOWN=1 M_VERSION=32 Q_MEDIA=0 N_PIG=1 N_TOTAL=1 M_DUP=0 M_MCOUNT=255 NID_C=own NID_BG=500 Q_LINK=1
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
    When at T5 = T4 + 11 s the train passes a balise group with:
      | header | Q_LINK=1 |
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

  @case:5080400.9 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:3.11.10.1 @026:5.8.3.1-b @026:5.8.3.6 @026:5.8.4.1-d @026:7.4.2.28
  @erratum:limits @erratum:trip-steps @erratum:mode-sh
  Scenario Outline: "Stop if in SH" ends it, in level <level>
    Given the on-board is in level <level> and mode SH, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                    |
      | national values | V_NVALLOWOVTRP=8 V_NVSHUNT=8 V_NVSUPOVTRP=5 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 3
    When at T2 = T1 + 1 s the driver asks for the supervision limits
    # Step 4
    Then within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=27
    # Step 5
    And within Ts2 of T2 the DMI shows permitted speed 25 km/h, at T15
    And from T15 until T3 the DMI shows permitted speed 25 km/h
    # Step 6
    When at T3 = T2 + 3 s + Ts2 the train passes a balise group with:
      | header     | NID_BG=500         |
      | packet 132 | Q_DIR=1 Q_ASPECT=0 |
    Then from T0 until T5 the DMI shows level <level> and mode SH
    # Step 7
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0 NID_PACKET=132 Q_ASPECT=0
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0
    # Step 8
    And between T3 and T3 + 1.3 m + 1.5 s the DMI shows permitted speed 40 km/h, at T16
    And from T16 until T5 the DMI shows permitted speed 40 km/h
    # Step 9
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 10
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 11
    And from T0 until T5 the emergency brake is not commanded
    # Step 12
    And within 10 s of T4 message 1 is recorded with M_MODE=SH
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 13
    When at T5 = T4 + 11 s the train passes a balise group with:
      | packet 132 | Q_DIR=1 Q_ASPECT=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | level |
      | 1     |
      | 2     |
      | 3     |

  @case:5080400.9 @onboard @part:0 @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:3.11.10.1 @026:5.8.3.1-b @026:5.8.3.6 @026:5.8.4.1-d @026:7.4.2.28
  @erratum:limits @erratum:trip-steps @erratum:mode-sh @erratum:level-in-sh
  Scenario Outline: "Stop if in SH" ends it, in level 0 at the border to level <next>
    Given the on-board is in level 0 and mode SH, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                    |
      | national values | V_NVALLOWOVTRP=8 V_NVSHUNT=8 V_NVSUPOVTRP=5 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 3
    When at T2 = T1 + 1 s the driver asks for the supervision limits
    # Step 4
    Then within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=27
    # Step 5
    And within Ts2 of T2 the DMI shows permitted speed 25 km/h, at T15
    And from T15 until T3 the DMI shows permitted speed 25 km/h
    # Step 6
    When at T3 = T2 + 3 s + Ts2 the train passes a balise group with:
      | header     | NID_BG=500                                                                  |
      | packet 132 | Q_DIR=1 Q_ASPECT=0                                                          |
      | packet 41  | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L<next> L_ACKLEVELTR=0 N_ITER=0 |
    Then from T0 until T5 the DMI shows level 0 and mode SH
    # Step 7
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0 NID_PACKET=132 Q_ASPECT=0
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0
    # Step 8
    And between T3 and T3 + 1.3 m + 1.5 s the DMI shows permitted speed 40 km/h, at T16
    And from T16 until T5 the DMI shows permitted speed 40 km/h
    # Step 9
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 10
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 11
    And from T0 until T5 the emergency brake is not commanded
    # Step 12
    And within 10 s of T4 message 1 is recorded with M_MODE=SH
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 13
    When at T5 = T4 + 11 s the train passes a balise group with:
      | packet 132 | Q_DIR=1 Q_ASPECT=0                                                          |
      | packet 41  | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L<next> L_ACKLEVELTR=0 N_ITER=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <next> and mode TR, at T13
    And from T13 until the end the DMI shows level <next> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <next> and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | next |
      | 1    |
      | 2    |
      | 3    |

  @case:5080400.9 @onboard @part:ntc @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:3.11.10.1 @026:5.8.3.1-b @026:5.8.3.6 @026:5.8.4.1-d @026:7.4.2.28
  @erratum:limits @erratum:trip-steps @erratum:mode-sh @erratum:level-in-sh
  Scenario Outline: "Stop if in SH" ends it, in level NTC X at the border to level <next>
    Given the on-board is in level NTC X and mode SH, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                    |
      | national values | V_NVALLOWOVTRP=8 V_NVSHUNT=8 V_NVSUPOVTRP=5 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 3
    When at T2 = T1 + 1 s the driver asks for the supervision limits
    # Step 4
    Then within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=27
    # Step 5
    And within Ts2 of T2 the DMI shows permitted speed 40 km/h, at T15
    And from T15 until T3 the DMI shows permitted speed 40 km/h
    # Step 6
    When at T3 = T2 + 3 s + Ts2 the train passes a balise group with:
      | header     | NID_BG=500                                                                  |
      | packet 132 | Q_DIR=1 Q_ASPECT=0                                                          |
      | packet 41  | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L<next> L_ACKLEVELTR=0 N_ITER=0 |
    Then from T0 until T5 the DMI shows level NTC X and mode SH
    # Step 7
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0 NID_PACKET=132 Q_ASPECT=0
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0
    # Step 8
    And from T3 until T5 the DMI shows permitted speed 40 km/h
    # Step 9
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 10
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 11
    And from T0 until T5 the emergency brake is not commanded
    # Step 12
    And within 10 s of T4 message 1 is recorded with M_MODE=SH
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 13
    When at T5 = T4 + 11 s the train passes a balise group with:
      | packet 132 | Q_DIR=1 Q_ASPECT=0                                                          |
      | packet 41  | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L<next> L_ACKLEVELTR=0 N_ITER=0 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <next> and mode TR, at T13
    And from T13 until the end the DMI shows level <next> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <next> and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | next |
      | 1    |
      | 2    |
      | 3    |

  @case:5080400.10 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:5.8.3.1-b @026:5.8.3.6 @026:5.8.4.1-g
  @erratum:limits @erratum:trip-steps @erratum:mode-sh
  Scenario Outline: A group that is not in the list for SH ends it, in level <level>
    Given the on-board is in level <level> and mode SH, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the shunting area has a list of balise groups
    And the train has passed a balise group with:
      | header          | Q_LINK=1         |
      | national values | V_NVALLOWOVTRP=8 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 5
    When at T3 = T1 + 5 s the train passes a balise group with:
      | header | NID_BG=500 Q_LINK=1 |
    # Step 6
    Then between T1 and T3 + 5 s message 6 is recorded with M_VERSION=any Q_UPDOWN=1 M_VERSION=32 Q_MEDIA=0 N_PIG=0 N_TOTAL=1 M_DUP=0 M_MCOUNT=255 NID_C=own NID_BG=500 Q_LINK=1
    And between T1 and T3 + 5 s message 6 is recorded with M_VERSION=any Q_UPDOWN=1 M_VERSION=32 Q_MEDIA=0 N_PIG=1 N_TOTAL=1 M_DUP=0 M_MCOUNT=255 NID_C=own NID_BG=500 Q_LINK=1
    # Step 7
    And from T0 until T5 the DMI shows level <level> and mode SH
    # Step 8
    And from T0 until T5 the emergency brake is not commanded
    # Step 9
    And within 10 s of T4 message 1 is recorded with M_MODE=SH
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 10
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 11
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 12
    When at T5 = T4 + 11 s the train passes a balise group with:
      | header | Q_LINK=1 |
    Then between T5 and T5 + 1.3 m + 1 s the emergency brake is commanded, at T14
    And from T14 until the end the emergency brake is commanded
    And between T5 and T5 + 1.3 m + 1.5 s the DMI shows level <level> and mode TR, at T13
    And from T13 until the end the DMI shows level <level> and mode TR
    And within 6.5 s of T5 message 1 is recorded with M_MODE=TR
    # End conditions
    And in the end the DMI shows level <level> and mode TR
    And in the end the DMI does not show the override symbol

    Examples:
      | level |
      | 1     |
      | 2     |
      | 3     |

  @case:5080400.11 @onboard @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:3.11.10.1 @026:5.8.3.6 @026:5.8.4.1-d @026:7.4.2.33
  @erratum:limits @erratum:trip-steps
  Scenario Outline: "Stop if in SR" ends it, in level <level> and mode SR
    Given the on-board is in level <level> and mode SR, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                        |
      | national values | V_NVALLOWOVTRP=8 V_NVSUPOVTRP=5 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    # Step 5
    When at T2 = T1 + 1 s the driver asks for the supervision limits
    # Step 6
    Then within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=27
    # Step 7
    And within Ts2 of T2 the DMI shows permitted speed 25 km/h, at T15
    And from T15 until T3 the DMI shows permitted speed 25 km/h
    # Step 8
    When at T3 = T2 + 3 s + Ts2 the train passes a balise group with:
      | header     | NID_BG=500         |
      | packet 137 | Q_DIR=1 Q_SRSTOP=0 |
    Then from T0 until T5 the DMI shows level <level> and mode SR
    # Step 9
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0 NID_PACKET=137 Q_SRSTOP=0
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0
    # Step 10
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 11
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 12
    And from T0 until T5 the emergency brake is not commanded
    # Step 13
    And within 10 s of T4 message 1 is recorded with M_MODE=SR
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 14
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
      | 1     |
      | 2     |
      | 3     |

  @case:5080400.12 @onboard @part:un @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:3.11.10.1 @026:5.8.3.1-c @026:5.8.3.6 @026:5.8.4.1-d @026:7.4.2.33
  @erratum:limits @erratum:trip-steps
  Scenario Outline: It lasts from mode UN into level <level>, until "stop if in SR"
    Given the on-board is in level 0 and mode UN, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                   |
      | national values | V_NVALLOWOVTRP=8 V_NVSUPOVTRP=5 V_NVSTFF=8 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    And from T0 until T6 the DMI shows level 0 and mode UN
    # Step 5
    When at T6 = T1 + 3 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L<level> L_ACKLEVELTR=0 N_ITER=0 |
    Then between T6 and T6 + 1.3 m + 1.5 s the DMI shows level <level> and mode SR, at T12
    And from T12 until T5 the DMI shows level <level> and mode SR
    And within 6.5 s of T6 message 1 is recorded with M_LEVEL=L<level> M_MODE=SR
    # Step 6
    When at T2 = T6 + 5 s the driver asks for the supervision limits
    # Step 7
    Then within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=27
    # Step 8
    And within Ts2 of T2 the DMI shows permitted speed 25 km/h, at T15
    And from T15 until T3 the DMI shows permitted speed 25 km/h
    # Step 9
    When at T3 = T2 + 3 s + Ts2 the train passes a balise group with:
      | header     | NID_BG=500         |
      | packet 137 | Q_DIR=1 Q_SRSTOP=0 |
    # Step 10
    Then between T2 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0 NID_PACKET=137 Q_SRSTOP=0
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0
    # Step 11
    And between T3 and T3 + 1.3 m + 1.5 s the DMI shows permitted speed 40 km/h, at T16
    And from T16 until T5 the DMI shows permitted speed 40 km/h
    # Step 12
    And within 6.5 s of T3 message 20 is recorded with V_PERM=40
    # Step 13
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 14
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 15
    And from T0 until T5 the emergency brake is not commanded
    # Step 16
    And within 10 s of T4 message 1 is recorded with M_MODE=SR
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 17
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

    Examples:
      | level |
      | 1     |
      | 2     |
      | 3     |

  @case:5080400.12 @onboard @part:sn @026:4.5.2.1 @026:4.7.2 @026:5.8.2.1 @026:5.8.2.1-a @026:5.8.2.1-b @026:5.8.2.1-c
  @026:5.8.2.3 @026:3.11.10.1 @026:5.8.3.1-c @026:5.8.3.6 @026:5.8.4.1-d @026:7.4.2.33
  @erratum:limits @erratum:trip-steps @erratum:stm-answers
  Scenario Outline: It lasts from mode SN into level <level>, until "stop if in SR"
    Given the on-board is in level NTC X and mode SN, with the train moving at 18 km/h
    And the train follows the steps, whatever the brake commands
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
    And the train has passed a balise group with:
      | header          | Q_LINK=1                                   |
      | national values | V_NVALLOWOVTRP=8 V_NVSUPOVTRP=5 V_NVSTFF=8 |
    And the case holds only if T3 comes by T0 + 185 m
    # Step 1
    When at T0 the driver selects override
    # Step 2
    Then within 5 s of T0 message 11 is recorded with M_DRIVERACTIONS=14
    # Step 3
    And within Ts2 of T0 the DMI shows the override symbol, at T1
    And from T1 until T3 the DMI shows the override symbol
    # Step 4
    And within Ts2 + 5 s of T0 message 21 is recorded with MO03=1
    And from T0 until T6 the DMI shows level NTC X and mode SN
    # Step 5
    When at T6 = T1 + 3 s the train passes a balise group with:
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=L<level> L_ACKLEVELTR=0 N_ITER=0 |
    Then between T6 and T6 + 1.3 m + 1.5 s the DMI shows level <level> and mode SR, at T12
    And from T12 until T5 the DMI shows level <level> and mode SR
    And within 6.5 s of T6 message 1 is recorded with M_LEVEL=L<level> M_MODE=SR
    And within 5 s of T6 STM(1) is ordered to U-CS, at T7
    When at T7 + 1 s STM(1) reports CS
    # Step 6
    And at T2 = T6 + 5 s the driver asks for the supervision limits
    # Step 7
    Then within 5 s of T2 message 11 is recorded with M_DRIVERACTIONS=27
    # Step 8
    And within Ts2 of T2 the DMI shows permitted speed 25 km/h, at T15
    And from T15 until T3 the DMI shows permitted speed 25 km/h
    # Step 9
    When at T3 = T2 + 3 s + Ts2 the train passes a balise group with:
      | header     | NID_BG=500         |
      | packet 137 | Q_DIR=1 Q_SRSTOP=0 |
    # Step 10
    Then between T2 and T3 + 5 s message 6 is recorded with N_PIG=0 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0 NID_PACKET=137 Q_SRSTOP=0
    And between T2 and T3 + 5 s message 6 is recorded with N_PIG=1 N_TOTAL=1 NID_C=own NID_BG=500 Q_LINK=0
    # Step 11
    And between T3 and T3 + 1.3 m + 1.5 s the DMI shows permitted speed 40 km/h, at T16
    And from T16 until T5 the DMI shows permitted speed 40 km/h
    # Step 12
    And within 6.5 s of T3 message 20 is recorded with V_PERM=40
    # Step 13
    And between T3 and T3 + 1.3 m + 1.5 s the DMI does not show the override symbol, at T4
    And from T4 until the end the DMI does not show the override symbol
    # Step 14
    And within 6.5 s of T3 message 21 is recorded with MO03=0
    # Step 15
    And from T0 until T5 the emergency brake is not commanded
    # Step 16
    And within 10 s of T4 message 1 is recorded with M_MODE=SR
    And from T1 until T5 no message 1 is recorded with M_MODE=TR
    # Step 17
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

    Examples:
      | level |
      | 1     |
      | 2     |
      | 3     |
