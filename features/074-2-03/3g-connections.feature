Feature: 3g An STM opens its other connections in Hot Standby
  It gets the status of the train and brake interfaces, and sends preliminary requests to the DMI.
  The train stops short of the border, and the driver selects level 0.
  Marks from T11 on are ours.

  Background:
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | CS    |
    And the driver acknowledges nothing by habit
    # Step 1
    When at T0 the train passes a balise group with:
      | packet 12 | Q_DIR=1 Q_SCALE=2 V_MAIN=40 V_EMA=40 T_EMA=1023 N_ITER=0 L_ENDSECTION=32767       |
      |           | Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0                         |
      | packet 21 | Q_DIR=1 Q_SCALE=2 D_GRADIENT=0 Q_GDIR=0 G_A=0 N_ITER=0                            |
      | packet 27 | Q_DIR=1 Q_SCALE=2 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=0              |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=300 M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=300 N_ITER=1 |
      |           | M_LEVELTR=L0 L_ACKLEVELTR=300                                                     |
    Then within 1.5 s of T0 STM(1) is ordered to HS
    # Step 2
    When at T0 + 5 s STM(1) reports HS
    Then from T0 + 5 s until T0 + 10 s no order to FA goes to STM(1)
    # Step 3
    When at T0 + 7 s the driver acknowledges
    Then from T0 + 7 s until T0 + 12 s no order to FA goes to STM(1)
    # Step 4 @035:11.1.1.1-b @035:11.1.1.1.1
    When at T11 = T0 + 8 s STM(1) connects to TIU in state HS
    Then within Ts10 of T11 STM(1) receives on TIU:
      | STM-1   | N_VERMAJOR=4 N_VERMINOR=0              |
      | STM-139 | M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
      | STM-141 |                                        |
    # Step 5 @035:11.1.1.2 @035:11.1.1.3
    When at T12 = T0 + 8 s STM(1) connects to BIU in state HS
    Then within Ts11 of T12 STM(1) receives on BIU:
      | STM-1   | N_VERMAJOR=4 N_VERMINOR=0 |
      | STM-136 |                           |
      | STM-143 |                           |
    # Step 6
    When at T13 = T0 + 8 s STM(1) connects to DMI in state HS
    Then within 5 s of T13 STM(1) receives on DMI, at T14:
      | STM-1 | N_VERMAJOR=4 N_VERMINOR=0 |
    When at T14 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=HS                                                                    |
      | STM-32 | N_ITER=1 NID_BUTTON=1 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=1000000001b L_CAPTION=2 |
      |        | X_CAPTION="AB"                                                                     |
    Then from T13 until T14 + 5 s no order to FA goes to STM(1)
    # Step 7
    When at T14 + 1 s STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=HS                                                                       |
      | STM-35 | N_ITER=1 NID_INDICATOR=1 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=2 |
      |        | X_CAPTION="AB"                                                                        |
    Then from T14 + 1 s until T14 + 6 s no order to FA goes to STM(1)
    # Step 8
    When at T14 + 2 s STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=HS                                                     |
      | STM-38 | NID_XMESSAGE=1 M_XATTRIBUTE=1000000001b Q_ACK=0 L_TEXT=1 X_TEXT="A" |
    Then from T14 + 2 s until T14 + 7 s no order to FA goes to STM(1)
    # Step 9
    When at T14 + 3 s STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=HS |
      | STM-39 | NID_XMESSAGE=1  |
    Then from T14 + 3 s until T14 + 8 s no order to FA goes to STM(1)
    # Step 10
    When at T14 + 4 s STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=HS                                                                        |
      | STM-43 | Q_SCALE=2 V_PERMIT=10 V_TARGET=10 V_RELEASE=10 V_INTERV=10 D_TARGET=100 M_COLOUR_SP=1  |
      |        | M_COLOUR_PS=1 Q_DISPLAY_PS=1 M_COLOUR_TS=1 Q_DISPLAY_TS=1 M_COLOUR_RS=1 Q_DISPLAY_RS=1 |
      |        | M_COLOUR_IS=1 Q_DISPLAY_IS=1 Q_DISPLAY_TD=1                                            |
    Then from T14 + 4 s until T14 + 9 s no order to FA goes to STM(1)
    # Step 11
    When at T14 + 5 s STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=HS                                             |
      | STM-46 | N_ITER=1 NID_SOUND=0 Q_SOUND=2 N_ITER=1 M_FREQ=4 T_SOUND=10 |
    Then from T14 + 5 s until T14 + 10 s no order to FA goes to STM(1)
    # Step 12
    When at T15 = T0 + 20 s the train goes to 0 km/h at 1 m/s²
    Then within 11.35 s of T15 the odometer multicast carries:
      | STM-8 | V_EST=0 |
    # Step 13 @035:11.1.1.1-a
    When at T16 = T0 + 35 s the direction controller goes to neutral
    Then within 5 s of T16 STM(1) receives on TIU:
      | STM-139 | M_TIDIR_STATUS=010b M_TICAB_STATUS=01b |
    # Step 14
    When at T0 + 36 s the driver opens the level window
    And at T17 = T0 + 40 s the driver selects level 0
    Then within 5 s of T17 STM(1) is ordered to U-CS
    And within 5 s of T17 STM(1) is told level 0 and mode UN

  @case:3g.1 @onboard @035:8.6.1.4 @035:11.1.1.1-a @035:11.1.1.1-b @035:11.1.1.1.1 @035:11.1.1.2 @035:11.1.1.3
  @035:13.2.1.5 @erratum:border-further @erratum:stop-in-10-s @erratum:standstill-signalled @erratum:driver-prepares
  @erratum:request-after-version @erratum:message-slips @erratum:end-state-of-steps @erratum:outputs-last
  Scenario: It closes them on its way back to Cold Standby
    # Step 15 @035:8.6.1.4
    When at T0 + 45 s STM(1) closes BIU, TIU and DMI
    Then from T0 + 45 s until T0 + 50 s no order to FA goes to STM(1)
    # Step 16
    When at T0 + 47 s STM(1) reports CS
    Then from T0 + 47 s until T0 + 52 s no order to FA goes to STM(1)
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 0 and the mode is UN
    And in the end the train is at standstill
    And from T0 until the end STM(1) has the train data as the driver entered it
    And in the end STM(1) has BIU, TIU and DMI closed
    And in the end STM(1) has control open

  @case:3g.2 @onboard @035:8.6.1.4 @035:11.1.1.1-a @035:11.1.1.1-b @035:11.1.1.1.1 @035:11.1.1.2 @035:11.1.1.3
  @035:13.2.1.5 @erratum:border-further @erratum:stop-in-10-s @erratum:standstill-signalled @erratum:driver-prepares
  @erratum:request-after-version @erratum:message-slips @erratum:end-state-of-steps @erratum:outputs-last
  Scenario: It keeps them in Cold Standby, and is still told the train inputs
    # Step 15
    When at T0 + 45 s STM(1) reports CS on control, BIU, TIU and DMI
    Then from T0 + 45 s until T0 + 50 s no order to FA goes to STM(1)
    # Step 16 @035:11.1.1.1-a
    When at T18 = T0 + 50 s the direction controller goes to forward
    Then within 5 s of T18 STM(1) receives on TIU:
      | STM-139 | M_TIDIR_STATUS=001b M_TICAB_STATUS=01b |
    # End conditions
    And in the end STM(1) is in CS
    And in the end the level is 0 and the mode is UN
    And in the end the train is at standstill
    And from T0 until the end STM(1) has the train data as the driver entered it
    And in the end STM(1) has BIU, TIU and DMI open
