Feature: 6i Packet 44 for a national system goes to its STM
  The address gives both the STM and NTC X the number 20. The first five bytes in packet STM-45 are the head of
  packet 44: its number, Q_DIR, a length of 176 bits, NID_XUSER and NID_NTC. Marks from T11 on are ours.

  Background:
    Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
    And STM(1) uses SL 4 and address 90
    And each national system has the number of its STM
    And beforehand, the traction input is set

  @case:6i.1 @onboard @035:10.11.1.1 @035:10.11.1.2 @035:10.11.1.3 @026:3.6.3.1.4.1 @026:3.15.6.5 @026:7.4.2.11
  @erratum:limit-not-printed @erratum:reading-window
  Scenario: From a single balise, whatever its direction
    # Step 1
    Then within 500 ms of T0 the odometer multicast carries STM-8
    # Step 2
    When at T12 = T0 + 0.5 s the train passes a balise group with:
      | header    | N_TOTAL=0                                                               |
      | packet 44 | Q_DIR=0 NID_XUSER=102 NID_NTC=X RAW_BYTE=16 RAW_BYTE="ETCS airgap data" |
    Then within 1.5 s of T12 STM(1) receives:
      | STM-45 | N_LITER=22 M_DATA=44 M_DATA=0x01 M_DATA=0x60 M_DATA=102 M_DATA=20 |
      |        | M_DATA=16 M_DATA="ETCS airgap data"                               |
    # Step 3
    When T13 is T0 + 2 s
    Then within 500 ms of T13 the odometer multicast carries STM-8
    And in the end the airgap data of STM(1) has the odometer reading of the last balise group
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train inputs are unchanged

  @case:6i.2 @onboard @035:10.11.1.1 @035:10.11.1.2 @035:10.11.1.3 @026:3.15.6.5 @026:7.4.2.11
  @erratum:limit-not-printed @erratum:reading-window @erratum:free-scale @erratum:radio-end-packet @erratum:airgap-length
  Scenario: From the RBC, with the odometer reading of the LRBG
    Given the train has passed a balise group that orders a session with the RBC
    And the RBC has sent message 24 with:
      | packet 58 | Q_DIR=2 Q_SCALE=1 T_CYCLOC=255 D_CYCLOC=32767 M_LOC=1 N_ITER=0 |
    # Step 1
    Then within 500 ms of T0 the odometer multicast carries STM-8
    # Step 2
    When at T12 = T0 + 2 s the train passes a balise group with:
      | header | Q_LINK=1 |
    Then within Ts17 of T12 the RBC receives message 136 with NID_PACKET=0 Q_DIRLRBG=1 Q_DLRBG=1 Q_LENGTH=0 V_TRAIN=15..25 Q_DIRTRAIN=1 M_MODE=SN M_LEVEL=NTC NID_NTC=X, at T1
    # Step 3
    When T13 is T1 + 0.5 s
    Then within 500 ms of T13 the odometer multicast carries STM-8
    # Step 4
    # The RBC sends this only once a position report has named the group of step 2 as the LRBG.
    When at T14 = T1 + 10 s the RBC sends message 24 with:
      | packet 44 | Q_DIR=2 NID_XUSER=102 NID_NTC=X RAW_BYTE=16 RAW_BYTE="ETCS airgap data" |
    Then within 5 s of T14 STM(1) receives:
      | STM-45 | N_LITER=22 M_DATA=44 M_DATA=0x81 M_DATA=0x60 M_DATA=102 M_DATA=20 |
      |        | M_DATA=16 M_DATA="ETCS airgap data"                               |
    And in the end the airgap data of STM(1) has the odometer reading of the last balise group
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
