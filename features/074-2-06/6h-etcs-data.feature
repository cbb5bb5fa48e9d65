Feature: 6h ETCS data that changes while the STM is active
  The values that the document leaves open are ours, and differ from the defaults. The on-board chooses the scale
  of the distances, so they are compared in metres, and each fits every scale. Marks from T11 on are ours.

  @case:6h.1 @onboard @035:10.4.1.6 @035:10.4.1.8-b @035:10.4.1.9-b @erratum:limit-not-printed
  Scenario: New national values, adhesion and train running number are each sent
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state |
      | STM(1) | NTC X  | DA    |
    And beforehand, the driver enters the train running number "1234"
    # Step 1 @035:10.4.1.6 @035:10.4.1.9-b
    When at T11 = T0 the train passes a balise group with:
      | header   | N_TOTAL=0                                                                               |
      | packet 3 | Q_DIR=2 Q_SCALE=1 D_VALIDNV=32767 NID_C=own N_ITER=0                                    |
      |          | V_NVSHUNT=5 V_NVSTFF=9 V_NVONSIGHT=7 V_NVLIMSUPERV=18 V_NVUNFIT=22 V_NVREL=4             |
      |          | D_NVROLL=10 Q_NVSBTSMPERM=0 Q_NVEMRRLS=1 Q_NVGUIPERM=1 Q_NVSBFBPERM=1 Q_NVINHSMICPERM=1 |
      |          | V_NVALLOWOVTRP=2 V_NVSUPOVTRP=3 D_NVOVTRP=150 T_NVOVTRP=45 D_NVPOTRP=120                |
      |          | M_NVCONTACT=1 T_NVCONTACT=200 M_NVDERUN=0 D_NVSTFF=3000 Q_NVDRIVER_ADHES=1              |
      |          | A_NVMAXREDADH1=19 A_NVMAXREDADH2=13 A_NVMAXREDADH3=12 Q_NVLOCACC=10                     |
      |          | M_NVAVADH=4 M_NVEBCL=8 Q_NVKINT=0                                                       |
    Then within Ts16 of T11 STM(1) receives, at T14:
      | STM-178 | V_NVSHUNT=5 V_NVSTFF=9 V_NVONSIGHT=7 V_NVLIMSUPERV=18 V_NVUNFIT=22 V_NVREL=4 D_NVROLL=any |
      |         | Q_NVSBTSMPERM=0 Q_NVEMRRLS=1 Q_NVGUIPERM=1 Q_NVSBFBPERM=1 Q_NVINHSMICPERM=1               |
      |         | V_NVALLOWOVTRP=2 V_NVSUPOVTRP=3 D_NVOVTRP=any T_NVOVTRP=45 D_NVPOTRP=any                  |
      |         | M_NVCONTACT=1 T_NVCONTACT=200 M_NVDERUN=0 D_NVSTFF=any Q_NVDRIVER_ADHES=1                 |
      |         | A_NVMAXREDADH1=19 A_NVMAXREDADH2=13 A_NVMAXREDADH3=12 Q_NVLOCACC=10                       |
      |         | M_NVAVADH=4 M_NVEBCL=8 Q_NVKINT=0                                                         |
    And from T14 until the end STM(1) was last told:
      | STM-178 | D_NVROLL=10 D_NVOVTRP=150 D_NVPOTRP=120 D_NVSTFF=3000 |
    # Step 2 @035:10.4.1.8-b
    When at T12 = T0 + 5 s the driver selects slippery rail
    Then within 1.5 s of T12 STM(1) receives:
      | STM-177 | M_ADHESION=0 NID_OPERATIONAL_STM=0x1234FFFF |
    # Step 3 @035:10.4.1.8-b
    When at T13 = T0 + 10 s the driver enters the train running number "56789"
    Then within 1.5 s of T13 STM(1) receives:
      | STM-177 | M_ADHESION=0 NID_OPERATIONAL_STM=0x56789FFF |
    # End conditions
    And in the end STM(1) is in DA
    And in the end the level is NTC X and the mode is SN
    And in the end the train is moving
    And in the end the train data and train inputs are unchanged
