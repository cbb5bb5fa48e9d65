Feature: 3131020 The emergency brake stands in for a service brake that has no interface
  Speeds in packets count in steps of 5 km/h. Record 3 is the emergency brake command, 6 a telegram, 9 and 10 a message
  from and to the RBC, and 20 the speed monitoring. Step 1 is the starting speed.

  @case:3131020.5 @onboard @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:two-balises @erratum:stored-data
  Scenario Outline: Past the SBI speed, without a service brake, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 63.5 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train has passed a balise group with:
      | national values | Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And linking announces the balise group of T0
    And the target lies at T0 + 697 m, under a ceiling speed of 60 km/h
    # Step 3
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                                |
      | balise 2  |                                                                                         |
      | packet 5  | Q_DIR=1 Q_SCALE=1 D_LINK=1900 Q_NEWCOUNTRY=0 NID_BG=1000 Q_LINKORIENTATION=1            |
      |           | Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0                                                    |
      | packet 12 | Q_DIR=1 Q_SCALE=1 V_MAIN=12 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=700                |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                               |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=12 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000      |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
    # Step 4
    Then within 5 s of T0 message 6 is recorded with NID_PACKET=5 NID_PACKET=12 NID_PACKET=27 NID_PACKET=21
    # Step 7
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    When T11 is the later of T6 and T5 + Ts2 + 0.5 s
    Then from T5 + Ts2 until T11 the DMI shows target speed 0 km/h
    And from T5 + Ts2 until the end the DMI shows the calculated speeds and distance, at most Ts2 old
    # Step 8
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 9
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 10
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 11
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    And between T6 and T7 + Ts2 the DMI shows indication status in target speed monitoring
    And from T7 + Ts2 until the end the DMI shows indication status in target speed monitoring
    # Step 12
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 13
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 14
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level <level> and mode <mode>

    Examples:
      | level | mode |
      | 1     | FS   |

  @case:3131020.5 @onboard @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:mode-profile @erratum:two-balises @erratum:grey-in-ls
  @erratum:stored-data
  Scenario Outline: Past the SBI speed, without a service brake, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 63.5 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train has passed a balise group with:
      | national values | Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And linking announces the balise group of T0
    And the target lies at T0 + 697 m, under a ceiling speed of 60 km/h
    # Step 3
    When at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                                |
      | balise 2  |                                                                                         |
      | packet 5  | Q_DIR=1 Q_SCALE=1 D_LINK=1900 Q_NEWCOUNTRY=0 NID_BG=1000 Q_LINKORIENTATION=1            |
      |           | Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0                                                    |
      | packet 12 | Q_DIR=1 Q_SCALE=1 V_MAIN=12 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=700                |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                               |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=12 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000      |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
      | packet 80 | Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=2 V_MAMODE=12 L_MAMODE=2000 L_ACKMAMODE=0         |
      |           | Q_MAMODE=0 N_ITER=0                                                                     |
    # Step 4
    Then within 5 s of T0 message 6 is recorded with NID_PACKET=5 NID_PACKET=12 NID_PACKET=27 NID_PACKET=21
    # Step 7
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    And from T5 until the end the DMI shows no target distance
    # Step 8
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 9
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 10
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 11
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    # Step 12
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 13
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 14
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level <level> and mode <mode>

    Examples:
      | level | mode |
      | 1     | LS   |

  @case:3131020.5 @onboard @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:mode-profile @erratum:two-balises @erratum:stored-data
  Scenario Outline: Past the SBI speed, without a service brake, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 63.5 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train has passed a balise group with:
      | national values | Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And linking announces the balise group of T0
    And the target lies at T0 + 697 m, under a ceiling speed of 60 km/h
    # Step 2
    When at T0 the driver asks for the supervision limits
    # Step 3
    And at T0 the train passes a balise group with:
      | header    | Q_LINK=1                                                                                |
      | balise 2  |                                                                                         |
      | packet 5  | Q_DIR=1 Q_SCALE=1 D_LINK=1900 Q_NEWCOUNTRY=0 NID_BG=1000 Q_LINKORIENTATION=1            |
      |           | Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0                                                    |
      | packet 12 | Q_DIR=1 Q_SCALE=1 V_MAIN=12 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=700                |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                               |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=12 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000      |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
      | packet 80 | Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=0 V_MAMODE=12 L_MAMODE=2000 L_ACKMAMODE=0         |
      |           | Q_MAMODE=0 N_ITER=0                                                                     |
    # Step 4
    Then within 5 s of T0 message 6 is recorded with NID_PACKET=5 NID_PACKET=12 NID_PACKET=27 NID_PACKET=21
    # Step 7
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    When T11 is the later of T6 and T5 + Ts2 + 0.5 s
    Then from T5 + Ts2 until T11 the DMI shows target speed 0 km/h
    And from T5 + Ts2 until the end the DMI shows the calculated speeds and distance, at most Ts2 old
    # Step 8
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 9
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 10
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 11
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    And between T6 and T7 + Ts2 the DMI shows indication status in target speed monitoring
    And from T7 + Ts2 until the end the DMI shows indication status in target speed monitoring
    # Step 12
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 13
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 14
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level <level> and mode <mode>

    Examples:
      | level | mode |
      | 1     | OS   |

  @case:3131020.5 @onboard @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:fresh-lrbg @erratum:stored-data
  Scenario Outline: Past the SBI speed, without a service brake, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 63.5 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train has passed a balise group with:
      | national values | Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And linking announces the balise group of T0
    And the target lies at T0 + 747 m, under a ceiling speed of 60 km/h
    When at T0 the train passes a balise group with:
      | header | Q_LINK=1 |
    # Step 5
    And at T1 = T0 + 3 s the RBC sends message 3 with:
      | packet 15 | Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=750 Q_SECTIONTIMER=0         |
      |           | Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                                                |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=12 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000      |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
      | packet 5  | Q_DIR=1 Q_SCALE=1 D_LINK=1900 Q_NEWCOUNTRY=0 NID_BG=1000 Q_LINKORIENTATION=1            |
      |           | Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0                                                    |
    # Step 6
    Then within 5 s of T1 message 9 is recorded with NID_MESSAGE=3 NID_PACKET=15 NID_PACKET=21 NID_PACKET=27 NID_PACKET=5
    # Step 7
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    When T11 is the later of T6 and T5 + Ts2 + 0.5 s
    Then from T5 + Ts2 until T11 the DMI shows target speed 0 km/h
    And from T5 + Ts2 until the end the DMI shows the calculated speeds and distance, at most Ts2 old
    # Step 8
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 9
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 10
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 11
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    And between T6 and T7 + Ts2 the DMI shows indication status in target speed monitoring
    And from T7 + Ts2 until the end the DMI shows indication status in target speed monitoring
    # Step 12
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 13
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 14
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level <level> and mode <mode>
    And in the end the radio session is established

    Examples:
      | level | mode |
      | 2     | FS   |
      | 3     | FS   |

  @case:3131020.5 @onboard @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:mode-profile @erratum:fresh-lrbg @erratum:grey-in-ls
  @erratum:stored-data
  Scenario Outline: Past the SBI speed, without a service brake, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 63.5 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train has passed a balise group with:
      | national values | Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And linking announces the balise group of T0
    And the target lies at T0 + 747 m, under a ceiling speed of 60 km/h
    When at T0 the train passes a balise group with:
      | header | Q_LINK=1 |
    # Step 5
    And at T1 = T0 + 3 s the RBC sends message 3 with:
      | packet 15 | Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=750 Q_SECTIONTIMER=0         |
      |           | Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                                                |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=12 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000      |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
      | packet 5  | Q_DIR=1 Q_SCALE=1 D_LINK=1900 Q_NEWCOUNTRY=0 NID_BG=1000 Q_LINKORIENTATION=1            |
      |           | Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0                                                    |
      | packet 80 | Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=2 V_MAMODE=12 L_MAMODE=2000 L_ACKMAMODE=0         |
      |           | Q_MAMODE=0 N_ITER=0                                                                     |
    # Step 6
    Then within 5 s of T1 message 9 is recorded with NID_MESSAGE=3 NID_PACKET=15 NID_PACKET=21 NID_PACKET=27 NID_PACKET=5
    # Step 7
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    And from T5 until the end the DMI shows no target distance
    # Step 8
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 9
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 10
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 11
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    # Step 12
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 13
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 14
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level <level> and mode <mode>
    And in the end the radio session is established

    Examples:
      | level | mode |
      | 2     | LS   |
      | 3     | LS   |

  @case:3131020.5 @onboard @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:mode-profile @erratum:fresh-lrbg @erratum:stored-data
  Scenario Outline: Past the SBI speed, without a service brake, in level <level> and mode <mode>
    Given the on-board is in level <level> and mode <mode>, with the train moving at 63.5 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train has passed a balise group with:
      | national values | Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And linking announces the balise group of T0
    And the target lies at T0 + 747 m, under a ceiling speed of 60 km/h
    # Step 2
    When at T0 the driver asks for the supervision limits
    And at T0 the train passes a balise group with:
      | header | Q_LINK=1 |
    # Step 5
    And at T1 = T0 + 3 s the RBC sends message 3 with:
      | packet 15 | Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=750 Q_SECTIONTIMER=0         |
      |           | Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                                                |
      | packet 21 | Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255 |
      | packet 27 | Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=12 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=2000      |
      |           | V_STATIC=127 Q_FRONT=1 N_ITER=0                                                         |
      | packet 5  | Q_DIR=1 Q_SCALE=1 D_LINK=1900 Q_NEWCOUNTRY=0 NID_BG=1000 Q_LINKORIENTATION=1            |
      |           | Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0                                                    |
      | packet 80 | Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=0 V_MAMODE=12 L_MAMODE=2000 L_ACKMAMODE=0         |
      |           | Q_MAMODE=0 N_ITER=0                                                                     |
    # Step 6
    Then within 5 s of T1 message 9 is recorded with NID_MESSAGE=3 NID_PACKET=15 NID_PACKET=21 NID_PACKET=27 NID_PACKET=5
    # Step 7
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    When T11 is the later of T6 and T5 + Ts2 + 0.5 s
    Then from T5 + Ts2 until T11 the DMI shows target speed 0 km/h
    And from T5 + Ts2 until the end the DMI shows the calculated speeds and distance, at most Ts2 old
    # Step 8
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 9
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 10
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 11
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    And between T6 and T7 + Ts2 the DMI shows indication status in target speed monitoring
    And from T7 + Ts2 until the end the DMI shows indication status in target speed monitoring
    # Step 12
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 13
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 14
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level <level> and mode <mode>
    And in the end the radio session is established

    Examples:
      | level | mode |
      | 2     | OS   |
      | 3     | OS   |

  @case:3131020.6 @onboard @part:1 @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:two-balises @erratum:stored-data
  Scenario: Past the SBI speed, without a service brake, in level 1 and mode SR
    Given the on-board is in level 1 and mode SR, with the train moving at 36 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train set off at T9
    And the target lies at T9 + 850 m, under a ceiling speed of 60 km/h
    # Step 2
    When at T0 the driver asks for the supervision limits
    # Step 3
    And at T0 the train passes a balise group with:
      | header          | Q_LINK=1                                                                |
      | balise 2        |                                                                         |
      | national values | V_NVSTFF=12 D_NVSTFF=850 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And at T0 + 2 s the train goes to 63.5 km/h
    # Step 4
    Then within 5 s of T0 message 6 is recorded with NID_PACKET=3 V_NVSTFF=12 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0
    # Step 9
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    When T11 is the later of T6 and T5 + Ts2 + 0.5 s
    Then from T5 + Ts2 until T11 the DMI shows target speed 0 km/h
    And from T5 + Ts2 until the end the DMI shows the calculated speeds and distance, at most Ts2 old
    # Step 10
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 11
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 12
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 13
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    And between T6 and T7 + Ts2 the DMI shows indication status in target speed monitoring
    And from T7 + Ts2 until the end the DMI shows indication status in target speed monitoring
    # Step 14
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 15
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 16
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level 1 and mode SR

  @case:3131020.6 @onboard @026:3.13.10.2.3 @026:3.13.10.2.4 @026:3.13.10.4.9 @026:3.13.10.4.9-a
  @erratum:limits @erratum:calculated @erratum:sdm-type @erratum:two-balises @erratum:stored-data @erratum:list-replaced
  Scenario Outline: Past the SBI speed, without a service brake, in level <level> and mode SR
    Given the on-board is in level <level> and mode SR, with the train moving at 36 km/h
    And the train follows the steps, whatever the brake commands
    And the on-board has no interface to the service brake
    And the train has passed a balise group with:
      | header | Q_LINK=1 |
    And the RBC has sent message 2 with:
      | header    | Q_SCALE=1 D_SR=5000                                  |
      | packet 63 | Q_DIR=1 N_ITER=1 Q_NEWCOUNTRY=1 NID_C=own NID_BG=500 |
    And the target lies at T1 + 750 m, under a ceiling speed of 60 km/h
    # Step 2
    When at T0 the driver asks for the supervision limits
    # Step 3
    And at T0 the train passes a balise group with:
      | header          | NID_BG=500 Q_LINK=1                                                      |
      | balise 2        |                                                                          |
      | national values | V_NVSTFF=12 D_NVSTFF=2000 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVINHSMICPERM=1 |
    And at T0 + 2 s the train goes to 63.5 km/h
    # Step 4
    Then within 5 s of T0 message 6 is recorded with NID_PACKET=3 V_NVSTFF=12 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0
    # Step 5
    And within Ts3 of T0 the RBC receives message 136 with NID_PACKET=0, at T10
    # Step 6
    And between T0 and T10 + 5 s message 10 is recorded with NID_MESSAGE=136 NID_PACKET=0
    # Step 7
    When at T1 = T10 + 1 s the RBC sends message 2 with:
      | header | Q_SCALE=1 D_SR=750 |
    # Step 8
    Then within 5 s of T1 message 9 is recorded with NID_MESSAGE=2 D_SR=750
    # Step 9
    When after T0 the train is past the indication limit, at T2
    And at T2 the train goes to 66.5 km/h at 0.25 m/s²
    And after T2 the train may be above the SBI speed, at T3
    And after T2 the train is above the SBI speed, at T4
    Then between T3 and T4 + Ts2 the DMI shows intervention status in target speed monitoring, at T5
    When T11 is the later of T6 and T5 + Ts2 + 0.5 s
    Then from T5 + Ts2 until T11 the DMI shows target speed 0 km/h
    And from T5 + Ts2 until the end the DMI shows the calculated speeds and distance, at most Ts2 old
    # Step 10
    And between T3 and T4 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=intervention
    # Step 11
    And from T0 until T3 the emergency brake is not commanded
    And between T3 and T4 + Ts1 the emergency brake is commanded, at T12
    And from T12 until T6 the emergency brake is commanded
    And from T0 until T3 the DMI does not show the brake symbol
    When at T13 = T4 + Ts1 the train brakes to a standstill
    Then between T3 and T13 + Ts2 the DMI shows the brake symbol, at T14
    And from T14 until T6 the DMI shows the brake symbol
    And from T0 until the end the service brake is not commanded
    # Step 12
    And between T3 and T4 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    And from T0 until T3 no message 3 is recorded with M_BRAKE_COMMAND_STATE=1
    # Step 13
    When after T4 the train may be back within the permitted limit, at T6
    And after T4 the train is back within the permitted limit, at T7
    Then from T5 until T6 the DMI shows intervention status in target speed monitoring
    And between T6 and T7 + Ts2 the DMI shows indication status in target speed monitoring
    And from T7 + Ts2 until the end the DMI shows indication status in target speed monitoring
    # Step 14
    And between T6 and T7 + Ts2 + 5 s message 20 is recorded with M_SDMTYPE=TSM M_SDMSUPSTAT=indication
    # Step 15
    And between T6 and T7 + Ts1 the emergency brake is released, at T15
    And from T15 until the end the emergency brake is released
    When T16 is T7 + Ts1
    Then between T6 and T16 + Ts2 the DMI does not show the brake symbol, at T17
    And from T17 until the end the DMI does not show the brake symbol
    # Step 16
    And between T6 and T7 + Ts1 + 5 s message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    And from T3 until T6 no message 3 is recorded with M_BRAKE_COMMAND_STATE=0
    # End conditions
    And in the end the emergency brake is released
    And in the end the DMI shows level <level> and mode SR
    And in the end the radio session is established

    Examples:
      | level |
      | 2     |
      | 3     |
