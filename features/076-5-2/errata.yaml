# Where the features depart from SUBSET-076-5-2 3.2.0, which was written for SUBSET-026 3.4.0.
# Variables have their names of 3.6.0, such as V_EMA for V_LOA.

- id: limits
  printed: No output has a time limit.
  instead: The brake gets 1 s and the DMI 1.5 s, from 1.3 m past a balise group or from an authority by radio. A record gets 5 s more than its event. The supplier declares the other times as Ts1 to Ts3.
  why: SUBSET-041 5.2.1.1, 5.2.1.3 and 5.2.1.4 and SUBSET-027 4.1.1.4 give these, and nothing for the rest. Without a change of mode, a general message is due every 5 s (SUBSET-027 4.3.1.1).

- id: trip-steps
  printed: A step refers to a case of feature 4060300.
  instead: The condition of SUBSET-026 4.6.3 that it names is brought about, and the new mode is checked on the DMI and in the records, with the brake for a trip. From UN and SN, condition 39 is met by a border to level 1.
  why: Feature 4060300 is not part of stmtest.

- id: odometry
  printed: The output comes as soon as the train has passed a place.
  instead: It may come 5 m + 5 % of the distance sooner or later. A former EOA is passed by the min safe antenna position, which lags the front end by 2 m to 45 m.
  why: SUBSET-041 5.3.1.1 allows that much. The lag adds up to 12.5 m from the front end to the antenna, and the default location accuracy of 12 m.

- id: radio-levels
  printed: The national values come by balise or by radio, in every level.
  instead: They come by balise in every level, and by radio in levels 2 and 3.
  why: In the other levels an on-board does not apply national values from the RBC (SUBSET-026 4.8.3.1.1).

- id: one-bit-stamp
  printed: Message 24 lists a second T_TRAIN, of one bit.
  instead: That row is left out.
  why: SUBSET-026 8.7.9.

- id: target-distance
  printed: At the start the DMI shows the target distance, and later that of the new authority where there is one.
  instead: It is not asked for at the start. A new authority is so short that the on-board enters target speed monitoring and shows its end.
  why: Under SUBSET-026 3.6.0 and the default national values, the DMI shows a target only in target speed monitoring (3.13.10.3.9, 3.13.10.4.2).

- id: ends-in-fs
  printed: The case ends in OS or LS, with a permitted speed other than V_NVSUPOVTRP.
  instead: It ends in FS. After step 9 the RBC extends the authority, and the DMI must show the line's 40 km/h in place of the override's 25 km/h.
  why: Steps 6 to 9 print FS and an authority without a mode profile, and no later step changes the mode. Only away from the braking curve of step 9 does the permitted speed show that the override's limit is gone.

- id: no-authority
  printed: An authority is stored at the start, and its target distance is shown.
  instead: There is none.
  why: SB and PT hold no authority (SUBSET-026 4.10). Step 6 itself takes the train's front end for the former EOA.

- id: mode-sh
  printed: The general message has M_MODE=2, which is SR.
  instead: It has SH.
  why: The mode stays SH, as the same row says (SUBSET-026 5.8.3.1 b).

- id: level-in-sh
  printed: From level 0 or NTC, the level is 1, 2 or 3 from step 7 on.
  instead: It changes with the trip of step 13, whose group repeats the order.
  why: In SH an immediate level transition is stored until the mode is left (SUBSET-026 4.4.8.1.5). Without the order, packet 132 is rejected in those levels (4.8.3.1.1).

- id: calculated
  printed: The supervision limits are to be found with a braking curve tool, and the speeds and distances chosen to suit.
  instead: >-
    The harness calculates them from the profile's train data, as windows that hold every conforming on-board. For a train of 200 m
    and 135 %, the window is 1.1 s wide at the SBI speed, 3.7 s to 4.9 s (49 m to 60 m) at the EBI limit, 0.3 s at the permitted limit and
    0.5 s at standstill. The declared delay comes on top, and the brake symbol gets both Ts1 and Ts2. The speeds and the distance on the DMI
    have the same room, and that for an odometer that reads 5 m + 5 % short. They may be Ts2 old, and rounded by 1 km/h and 10 m.
    The national values inhibit the compensation of the speed's inaccuracy, and the on-board must read the injected speed within 0.5 km/h.
    The train starts to brake Ts1 after the command is due, and the service brake must stay released.
  why: The SBI and EBI speeds are only 2 km/h apart, less than the accuracy that SUBSET-041 5.3.1.2 asks on a train. A fixed speed profile gives each output a window that does not depend on the device. The service brake is what the emergency brake replaces (SUBSET-026 3.13.10.2.3).

- id: sdm-type
  printed: Target speed monitoring is recorded as M_SDMTYPE=2.
  instead: It is recorded as 1.
  why: That is its code in SUBSET-027 3.3.0, 4.2.4.20, where 2 is release speed monitoring.

- id: mode-profile
  printed: The new authority has no mode profile.
  instead: In OS and LS it has packet 80 for that mode.
  why: Without the profile the mode would become FS (SUBSET-026 4.6.3, conditions 31 and 32), and the case ends in the mode that it starts in.

- id: two-balises
  printed: The packets are in a single balise.
  instead: They are in the second of two, which is passed at T0.
  why: A group of two gives its direction by itself, with or without linking (SUBSET-026 3.4.2).

- id: fresh-lrbg
  printed: No balise group comes before the RBC's authority.
  instead: The train passes one, marked as linked, a few seconds before.
  why: The authority counts from the LRBG. This gives its end a known place, and the on-board little doubt about its position.

- id: grey-in-ls
  printed: The DMI shows the speed and distance monitoring information, and the aspect of each status, in LS too.
  instead: In LS it must show the intervention status, the brake symbol while the brake is on, and no target distance. The indication status is checked in the record.
  why: In LS the DMI shows no target (ERA_ERTMS_015560 8.2.2.2.7), and looks the same in indication and normal status.

- id: stm-answers
  printed: Nothing is said of an STM in level NTC.
  instead: One is active. It must be ordered to Cold Standby at the border, and obeys.
  why: Mode SN needs it, and an order that is not obeyed would end in its failure (SUBSET-035 10.3.2.4).

- id: deleted-clause
  printed: The case cites SUBSET-026 4.8.4.2.
  instead: The tag is kept.
  why: It is the table of accepted information by mode, which 3.6.0 has under 4.8.4 without that number.

- id: stored-data
  printed: The end conditions list data that is stored on-board, such as linking, the gradient, the driver's ID and the train running number.
  instead: Level, mode and a listed radio session are checked, and a listed system version in the last brake record, as 2.0 or 2.1. The authority, the speed profile and the national values show only in the supervision that follows from them, and the rest is not checked.
  why: A record's header has the version (SUBSET-027 4.2.2.2). It also has the position and the driver's ID, for which the case gives no value. No interface of the case shows the rest.

- id: list-replaced
  printed: The list of balise groups for SR is stored at the start and at the end.
  instead: It is stored at the start, and holds the group of step 3. It is not asked for at the end.
  why: The authorisation of step 7 has no list, which deletes the stored one (SUBSET-026 4.4.11.1.6.6).
