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
  printed: The text, the conditions and packet STM-5 give mode LS.
  instead: The mode is SB.
  why: The path and the requirement say SB, and 2a.5 already covers LS.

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
  printed: The odometer and the reference time are to be available, with no output or limit of their own.
  instead: Packet STM-8 must come within Ts23, and the reference time within 1.5 s. In 2a.7 and 2a.8 an order to FA is forbidden for 5 s.
  why: Those are their longest intervals, by the delay table and SUBSET-059 4.3.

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
  printed: The header has the case end with the STM's request for DE, and the STM report CO on all its connections.
  instead: It ends in CO, as the steps and the end conditions do. The report is checked on the DMI and the JD.
  why: No step sends the START flag. The TIU and the BIU answer too late to be established at the change of state.

- id: no-data-entry-in-pt
  printed: The driver enters the train data in mode PT, and the case ends in PT.
  instead: The driver first selects Start and acknowledges SR, with 5 s for each answer. The case ends in SR.
  why: The driver cannot enter train data in PT (SUBSET-026 4.7.2).

- id: train-data-on-co
  printed: In 2a.9 the STM gets packets STM-175 to STM-178 when it has reported CO.
  instead: Packets STM-177 and STM-178 must come. Packets STM-175 and STM-176 may.
  why: >-
    Entering CO calls for the first two (SUBSET-035 10.4.1.8 and 10.4.1.9). The train data is due only when it is validated
    (10.4.1.7), which no step of this case does.

- id: lower-offer
  printed: The STM's table is run once, and leaves the safety levels in packet STM-2 open.
  instead: It is run with SL 4 for every function, and again with the DMI and the JD at SL 0 and at SL 2.
  why: >-
    A connection has the lower of the levels of its two ends (SUBSET-057 10.1.1.2), and there are on-boards that offer
    these two functions at SL 0 only.
