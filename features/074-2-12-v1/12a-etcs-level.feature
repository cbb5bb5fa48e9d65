Feature: 12a Override in an ETCS level
  Eight STMs are connected, and each must be told of the override. Without other national values
  it lasts 60 s. Clauses 13.3 are those of SUBSET-035 2.1.1, which the document cites.

  Background:
    Given each national system has the number of its STM
    And these STMs are installed:
      | STM    | serves | state |
      | STM(3) |        | CS    |
      | STM(4) |        | CS    |
      | STM(5) |        | CS    |
      | STM(6) |        | CS    |
      | STM(7) |        | CS    |
      | STM(8) |        | CS    |

  @case:12a.0.1.0 @onboard @035:13.3.2.1.1 @035:13.3.2.1.1.1 @035:13.3.2.1.3 @035:13.3.2.1.4 @035:10.10.2.3
  @erratum:fffis-4 @erratum:limits-from-059
  Scenario: Override by the driver in level 1 ends after its time
    Given the on-board is in level 1 and mode FS, with the train at standstill
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | CS    |             |
      | STM(2) | NTC Y  | CS    |             |
    # Step 1
    When at T0 the driver selects override
    Then within 1.5 s of T0 every STM receives, at T1:
      | STM-7 | Q_OVR_STATUS=1 |
    # Step 2
    Then between T0 + 60 s and T1 + 61.5 s every STM receives:
      | STM-7 | Q_OVR_STATUS=0 |
    # End conditions
    And in the end STM(1) is in CS
    And in the end STM(2) is in CS
    And in the end STM(3) is in CS
    And in the end STM(4) is in CS
    And in the end STM(5) is in CS
    And in the end STM(6) is in CS
    And in the end STM(7) is in CS
    And in the end STM(8) is in CS
    And in the end the level is 1 and the mode is SR
    And in the end the train is at standstill
    And in the end STM(1) has DMI closed
    And in the end the emergency brake is not commanded
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged
    And in the end the connections of every STM are unchanged
    And in the end the odometer data is still multicast
    And in the end the reference time is still multicast
    And in the end the additional data is unchanged
    And in the end the national values are unchanged

  @case:12a.0.2.0.0.0 @onboard @035:13.3.2.1.1 @035:13.3.2.1.1.1 @035:13.3.2.1.3 @035:13.3.2.1.4 @035:10.10.2.3
  @erratum:fffis-4 @erratum:limits-from-059 @erratum:answer-times @erratum:outputs-last
  Scenario: Override by the driver lasts across the border to level NTC
    Given the on-board is in level 1 and mode FS, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | CS    |             |
      | STM(2) | NTC Y  | CS    |             |
    And the train has passed a balise group with:
      | header   | M_VERSION=0010000b Q_LINK=1                                                 |
      | packet 3 | Q_DIR=1 Q_SCALE=1 D_VALIDNV=0 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6 |
      |          | V_NVUNFIT=20 V_NVREL=8 D_NVROLL=2 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0              |
      |          | V_NVALLOWOVTRP=20 V_NVSUPOVTRP=20 D_NVOVTRP=2000 T_NVOVTRP=60 D_NVPOTRP=200 |
      |          | M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0 |
    And the driver acknowledges nothing by habit
    # Step 1
    When at T0 the driver selects override
    Then within 1.5 s of T0 every STM receives, at T1:
      | STM-7 | Q_OVR_STATUS=1 |
    # Step 2
    When at T11 = T0 + 10 s the train passes a balise group with:
      | header    | M_VERSION=0010000b Q_LINK=1                                                     |
      | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=now M_LEVELTR=NTC NID_NTC=X L_ACKLEVELTR=0 N_ITER=0 |
    Then within 1.5 s of T11 the DMI asks to acknowledge the level, at T12
    And from T12 until T13 the DMI asks to acknowledge the level
    And within 1.5 s of T11 STM(1) is ordered to DA
    And within 1.5 s of T11 STM(1) is told level NTC X and mode SN
    # Step 3
    When at T13 = T12 + 1 s the driver acknowledges
    Then within 1.5 s of T13 the DMI does not ask to acknowledge the level, at T21
    And from T21 until the end the DMI does not ask to acknowledge the level
    # Step 4
    When at T0 + 13 s STM(1) reports DA
    # Step 5
    Then between T0 + 60 s and T1 + 61.5 s every STM receives:
      | STM-7 | Q_OVR_STATUS=0 |
    # End conditions
    And in the end STM(1) is in DA
    And in the end STM(2) is in CS
    And in the end STM(3) is in CS
    And in the end STM(4) is in CS
    And in the end STM(5) is in CS
    And in the end STM(6) is in CS
    And in the end STM(7) is in CS
    And in the end STM(8) is in CS
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end STM(1) has DMI closed
    And in the end the emergency brake is not commanded
    And in the end the service brake is not commanded
    And in the end the train commands are unchanged
    And in the end the train data and train inputs are unchanged
    And in the end the connections of every STM are unchanged
    And in the end the odometer data is still multicast
    And in the end the reference time is still multicast
    And in the end the additional data is unchanged
    And in the end STM(1) was last told:
      | STM-178 | V_NVALLOWOVTRP=20 V_NVSUPOVTRP=20 D_NVOVTRP=2000 T_NVOVTRP=60 |
