Feature: 6d The STM's juridical data
  The time stamp is ours, and so is the address, which gives the STM the identity 20.

  @case:6d.1 @onboard @035:5.2.6.1 @035:14.1.1.1 @erratum:operated-version
  Scenario: The packet is recorded as it came
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | JD          |
    And STM(1) uses SL 4 and address 90
    # Step 1
    When at T0 STM(1) sends on JD:
      | STM-15  | NID_STMSTATE=DA                                    |
      | STM-161 | T_JD=123456 N_LITER=18 M_DATA="STM Juridical Data" |
    Then within Ts2 of T0 message 14 is recorded with M_VERSION=32..33 M_LEVEL=NTC M_MODE=SN NID_STMX=20 NID_STMEVENT=2 NID_STMPACKET=161 L_PACKET=205 T_JD=123456 N_LITER=18 M_DATA="STM Juridical Data"
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end STM(1) has JD open
    And in the end the train data and train inputs are unchanged
