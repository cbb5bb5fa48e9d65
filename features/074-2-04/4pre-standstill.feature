Feature: 4pre The STM fills the DMI, at standstill
  The document's preliminary case for 4e. It claims no requirement.

  @case:4pre.2 @onboard @erratum:looks-not-judged @erratum:outputs-last
  Scenario: The DMI shows each kind of object, and the driver acknowledges a text
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections          |
      | STM(1) | NTC X  | DA    | BIU, TIU, DMI and JD |
    And beforehand, the direction controller goes to neutral
    # Step 1
    When at T0 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                              |
      | STM-32 | N_ITER=5                                                                                     |
      |        | NID_BUTTON=1 NID_BUTPOS=1 NID_ICON=0 M_BUT_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="TestB1" |
      |        | NID_BUTTON=2 NID_BUTPOS=2 NID_ICON=0 M_BUT_ATTRIB=1001001010b L_CAPTION=6 X_CAPTION="TestB2" |
      |        | NID_BUTTON=3 NID_BUTPOS=3 NID_ICON=0 M_BUT_ATTRIB=1110010000b L_CAPTION=6 X_CAPTION="TestB3" |
      |        | NID_BUTTON=4 NID_BUTPOS=4 NID_ICON=0 M_BUT_ATTRIB=1000100101b L_CAPTION=6 X_CAPTION="TestB4" |
      |        | NID_BUTTON=5 NID_BUTPOS=5 NID_ICON=0 M_BUT_ATTRIB=1000110111b L_CAPTION=6 X_CAPTION="TestB5" |
    And at T0 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                                   |
      | STM-35 | N_ITER=10                                                                                         |
      |        | NID_INDICATOR=1 NID_INDPOS=1 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 1"   |
      |        | NID_INDICATOR=2 NID_INDPOS=2 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 2"   |
      |        | NID_INDICATOR=3 NID_INDPOS=3 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 3"   |
      |        | NID_INDICATOR=4 NID_INDPOS=4 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 4"   |
      |        | NID_INDICATOR=5 NID_INDPOS=5 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 5"   |
      |        | NID_INDICATOR=6 NID_INDPOS=6 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 6"   |
      |        | NID_INDICATOR=7 NID_INDPOS=7 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 7"   |
      |        | NID_INDICATOR=8 NID_INDPOS=8 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 8"   |
      |        | NID_INDICATOR=9 NID_INDPOS=9 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test 9"   |
      |        | NID_INDICATOR=10 NID_INDPOS=10 NID_ICON=0 M_IND_ATTRIB=1000000001b L_CAPTION=6 X_CAPTION="Test A" |
    And at T0 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                         |
      | STM-38 | NID_XMESSAGE=1 M_XATTRIBUTE=1000001000b Q_ACK=0 L_TEXT=20 X_TEXT="TEST TEXT MESSAGE->1" |
      | STM-38 | NID_XMESSAGE=2 M_XATTRIBUTE=0001000001b Q_ACK=0 L_TEXT=20 X_TEXT="TEST TEXT MESSAGE->2" |
      | STM-38 | NID_XMESSAGE=3 M_XATTRIBUTE=0110011010b Q_ACK=0 L_TEXT=20 X_TEXT="TEST TEXT MESSAGE->3" |
      | STM-38 | NID_XMESSAGE=4 M_XATTRIBUTE=0000010011b Q_ACK=0 L_TEXT=20 X_TEXT="TEST TEXT MESSAGE->4" |
      | STM-38 | NID_XMESSAGE=5 M_XATTRIBUTE=0000101100b Q_ACK=0 L_TEXT=20 X_TEXT="TEST TEXT MESSAGE->5" |
    Then within 5 s of T0 the DMI shows from STM(1), at T11:
      | see    | buttons and indicators |
      | text 1 | TEST TEXT MESSAGE->1   |
      | text 2 | TEST TEXT MESSAGE->2   |
      | text 3 | TEST TEXT MESSAGE->3   |
      | text 4 | TEST TEXT MESSAGE->4   |
      | text 5 | TEST TEXT MESSAGE->5   |
    And from T11 until the end the DMI shows from STM(1):
      | see | buttons and indicators |
    # Step 2
    When at T1 = T0 + 10 s STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                                                         |
      | STM-38 | NID_XMESSAGE=6 M_XATTRIBUTE=0001100101b Q_ACK=1 L_TEXT=20 X_TEXT="TEST TEXT MESSAGE->6" |
      | STM-43 | Q_SCALE=2 V_PERMIT=130 V_TARGET=16 V_RELEASE=25 V_INTERV=135 D_TARGET=320               |
      |        | M_COLOUR_SP=1 M_COLOUR_PS=0 Q_DISPLAY_PS=01b M_COLOUR_TS=0 Q_DISPLAY_TS=00b             |
      |        | M_COLOUR_RS=0 Q_DISPLAY_RS=00b M_COLOUR_IS=0 Q_DISPLAY_IS=00b Q_DISPLAY_TD=00b          |
    And at T1 STM(1) sends on DMI:
      | STM-15 | NID_STMSTATE=DA                                               |
      | STM-46 | N_ITER=1 NID_SOUND=0 Q_SOUND=2 N_ITER=1 M_FREQ=40 T_SOUND=100 |
    Then within 5 s of T1 the DMI shows from STM(1):
      | text 6  | TEST TEXT MESSAGE->6 |
      | sound 0 |                      |
    And within 5 s of T1 the DMI asks to acknowledge the STM text
    And within 5 s of T1 the DMI shows permitted speed 130 km/h, no target speed, no release speed, no intervention speed and no target distance from STM(1), at T12
    And from T12 until the end the DMI shows permitted speed 130 km/h from STM(1)
    # Step 3
    When at T2 = T1 + 7 s the driver acknowledges
    Then within 5 s of T2 the DMI does not ask to acknowledge the STM text
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is at standstill
    And in the end STM(1) has BIU, TIU, DMI and JD open
    And in the end the train data and train inputs are unchanged
