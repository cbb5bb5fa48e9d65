# Where the features depart from SUBSET-074-2-02 4.0.0.

- id: level-1
  printed: The level is any of 1 to 3.
  instead: It is level 1.
  why: The case asks for one of them, and level 1 needs no radio.

- id: dmi-channel
  printed: Packet STM-31 from the on-board names one particular DMI channel.
  instead: Any of the four channels is accepted.
  why: The choice is the supplier's (SUBSET-035 13.3.1.1), and the cases print channels 1, 2 and 3 for the same desk.

- id: limits-from-version
  printed: Ts10 and Ts11 count from the on-board's own version message, and packets STM-31 and STM-30 share the row of Ts11.
  instead: They count from the STM's, and those packets get Ts10, as in the other cases.
  why: The delay table gives both one starting point for all cases.

- id: version-limit
  printed: A function's answer to the version has no limit.
  instead: It gets Ts12.
  why: The delay table defines Ts12 for that answer.

- id: delays-of-2a11
  printed: Steps 8 to 11 use Ts12 to Ts15 for the data entry flags, the order to CS and the order to FA.
  instead: The START flag and the train data get 1.5 s, the STOP flag 5 s, the order to CS Ts18, and the order to FA gets 10 s + Ts17.
  why: The delay table gives Ts12 to Ts15 other meanings. The first limit is that of SUBSET-059 5.2.10.5, the second is ours, and the others are the nearest rows of the table.

- id: data-on-co
  printed: Packets STM-177 and STM-178 follow the driver's data entry.
  instead: They are expected within Ts20 of the report of CO.
  why: They are sent on entering CO, and later only when they change (SUBSET-035 10.4.1.8 and 10.4.1.9).

- id: driver-identity
  printed: Packet STM-177 begins with NID_DRIVER.
  instead: It has the layout of SUBSET-058.
  why: That variable belongs to FFFIS version 3.

- id: mode-sb
  printed: The text, the conditions and packet STM-5 give mode LS. The path and the requirement give SB.
  instead: The case runs in both modes.
  why: Either may be meant, and the order to FA is due in both (SUBSET-035 10.3.2.4 A16).

- id: illegal-state-limit
  printed: The order to FA has no limit.
  instead: It gets Ts2.
  why: The delay table defines Ts2 for that order.

- id: closed-at-the-end
  printed: The TIU, BIU and JD connections end as established.
  instead: They end closed.
  why: Step 10 closes them.

- id: order-of-2a9
  printed: The STM asks for CO at T3 + 1 s, before its data need at T1 + 4 s, and the other connections count from T2 though they report CO.
  instead: The request is at T1 + 5 s, and the connections count from the order to CO.
  why: A request before the data need leads to FA (SUBSET-035 10.3.2.4 L16), and the STM is in CO only 8 s after the order.

- id: ends-in-co
  printed: The STM ends in CS.
  instead: It ends in CO.
  why: No step takes it further.

- id: multicast-available
  printed: >-
    The odometer and the reference time are to be available. No limit is given for the reference time, which from 2a.9 on
    only the header names. Packet STM-8 has Ts23 in 2a.7 and 2a.8, shares the Ts9 of the JD in 2a.9, and has no limit in the
    others.
  instead: >-
    Packet STM-8 must come at most Ts23 apart, through the steps after the one that names it. The reference time must come
    within 1.5 s, or in 2a.9 and 2a.11 still be multicast at the end.
  why: >-
    Both are cyclic and answer nothing, so Ts9 cannot bind them. These are their longest intervals, by the delay table and
    SUBSET-059 4.3.1.2.

- id: inputs-by-mode
  printed: Each of these cases is 2a.10 with another mode.
  instead: The level, the cab and the direction follow the mode too.
  why: SN needs level NTC and UN level 0, SL and PS have no desk open, and RV needs the direction backward (SUBSET-026 4.6).

- id: need-by-option
  printed: Packet STM-181 from the STM under test has one fixed value. In 2a.4 the on-board's next message counts from it.
  instead: It must agree with the profile. That message counts from the end of Ts5.
  why: Whether an STM needs data is its own matter (SUBSET-035 8.2.1.4).

- id: dmi-after-channel
  printed: The STM connects to the active DMI channel within Ts6 of packet STM-2.
  instead: It may connect from packet STM-2 on, and the limit counts from packet STM-31.
  why: >-
    Only that packet, 8 s later, says which channel is active. An STM may wait for it, or open channels as soon as it has their
    addresses (SUBSET-035 8.2.1.5 and 13.3.1.3).

- id: version-in-answer
  printed: The TIU and the BIU answer the STM without packet STM-1.
  instead: Their answer includes it.
  why: Without it the connection is not established (SUBSET-035 7.1.1.1).

- id: delay-of-2a10
  printed: The STM's connections have the limit Ts7, and no row sends packet STM-31.
  instead: The limit is Ts6, and packets STM-31 and STM-30 come with STM-2.
  why: The delay table defines Ts6 for that, and the STM must know the active channel.

- id: ends-before-de
  printed: The header of 2a.9 has the case end with the START flag and the request for DE.
  instead: With the on-board under test it ends before them, as its steps do.
  why: >-
    The flag follows the validation of the train data (SUBSET-035 10.7.4.1), which the driver cannot enter in TR (SUBSET-026
    4.7.2).

- id: no-data-entry-in-pt
  printed: The driver enters the train data in mode PT, and the case ends in PT.
  instead: The driver first selects Start and acknowledges SR, with 5 s for each answer. The case ends in SR.
  why: The driver cannot enter train data in PT (SUBSET-026 4.7.2).

- id: train-data-on-co
  printed: In 2a.9 the STM gets packets STM-175 to STM-178 when it has reported CO, and the train data ends as valid.
  instead: >-
    Packets STM-177 and STM-178 must come. Packets STM-175 and STM-176 may, and must then have the values that the driver
    entered.
  why: >-
    Entering CO calls for the first two (SUBSET-035 10.4.1.8 and 10.4.1.9). The train data is due only when it is validated
    (10.4.1.7), which no step of this case does.

- id: lower-offer
  printed: The STM's table is run once, and leaves the safety levels in packet STM-2 open.
  instead: It is run with SL 4 for every function, and again with the DMI and the JD at SL 0 and at SL 2.
  why: >-
    A connection has the lower of the levels of its two ends (SUBSET-057 10.1.1.2), and there are on-boards that offer
    these two functions at SL 0 only.

- id: request-for-de
  printed: The header of 2a.9 has the case end with the START flag and the request for DE, but no step gives them a time.
  instead: The flag comes with the train data, once the TIU and the BIU have answered. The request gets 10 s.
  why: The STM may wait for all its configuration data (SUBSET-035 8.3.1.5). No clause limits the request, so it gets the 10 s that 10.7.4.9 gives packet STM-179.

- id: reports-when-established
  printed: In 2a.9 the STM reports CO on all its open connections.
  instead: The report is checked on the control connection, the DMI and the JD. 2a.10 checks it on the TIU and the BIU.
  why: >-
    It is due only on those established when the state changes (SUBSET-035 9.3.1.4 c, 7.1.1.1). The printed times let the
    TIU and the BIU answer after the order to CO.

- id: watch-for-failure
  printed: Step 10 rules out an order to FA, for no stated time.
  instead: None may come for 5 s, and the multicasts are watched as long.
  why: A watch needs an end. 5 s is the usual period in the other documents.

- id: valid-at-the-end
  printed: The train data ends as valid.
  instead: Any train data that the STM gets must be what the driver entered. None need come.
  why: Nothing else shows it on the bus, and it is due only when it is validated (SUBSET-035 10.4.1.7).

- id: data-by-mode
  printed: The train data is valid at the start, whatever the mode.
  instead: In SL, SH and PS it is not.
  why: The way to these modes leaves it to be validated again (SUBSET-026 4.10).

- id: other-dmi-channels
  printed: The other DMI channels end as established in the on-board test of 2a.9, and as not established in the tests of an STM.
  instead: No step checks them.
  why: No step of 2a.9 opens one. An STM under test may keep them open (SUBSET-035 13.3.1.3).
