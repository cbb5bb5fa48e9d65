# Where the features depart from SUBSET-074-2-09 3.1.0.

- id: order-variable
  printed: Message 1 has NID_STMSTATE inside packet STM-14.
  instead: It carries NID_STMSTATEORDER.
  why: That is the packet's variable (SUBSET-058 7.2.7). Width and value are the same.

- id: which-brake
  printed: The on-board brakes, or does not, and the kind of brake is left open.
  instead: Braking means the emergency brake. Not braking means neither the emergency nor the service brake.
  why: SUBSET-035 10.3.3.4 asks for the emergency brake, and only for the STM of the current level.

- id: brake-held
  printed: No output shows the brake between its application and its release, or the end of the case.
  instead: The command is watched for all that time.
  why: None of the reasons to release it arises before then (SUBSET-035 10.3.3.6).

- id: fa-without-connection
  printed: The STM ends in FA.
  instead: The DMI must still report its failure, or after the driver's acknowledgement that it is not available.
  why: No order can reach a disconnected STM, so only the DMI shows what the on-board takes its state for.

- id: adhesion-allowed
  printed: The driver selects slippery rail. No national values are given.
  instead: The train has received the default values, but with Q_NVDRIVER_ADHES=1.
  why: By default the driver may not change the adhesion factor (SUBSET-026 3.18.4.6.2.1 and A.3.2).

- id: data-entry-left
  printed: The STM starts in DE, and nothing is said of its data entry.
  instead: The driver has skipped that entry before T0, and the STM has not yet asked for CS.
  why: >-
    The driver cannot reach the adhesion window during data entry. Leaving it after the disconnection would make
    the STM miss the STOP flag first (SUBSET-035 10.7.4.3).

- id: display-first
  printed: The desk is closed 5 s after the acknowledgement.
  instead: It stays open until one second after Ts4, if that is later.
  why: The message of step 3 is shown only in SN (SUBSET-035 10.3.3.8), which closing the desk ends.

- id: po-or-failure
  printed: The STM that reports PO from DA is shown as not available, and ends in PO.
  instead: The on-board may also order it to FA, and then show that it has failed. The brake is due either way.
  why: >-
    The STM has not connected anew, as condition A1 of SUBSET-035 10.3.2.4 has it, so its report can be taken for condition B16.
    The message of a failure may stand before the other until the driver acknowledges it, as in 9b.2.
