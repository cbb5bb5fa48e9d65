# Where the features depart from SUBSET-074-2-12 1.0.0.

- id: fffis-4
  printed: The STMs and the on-board speak FFFIS version 3, and the balises leave their system version open.
  instead: They speak FFFIS version 4.0, where Q_OVREOA_STATUS is Q_OVR_STATUS. The telegrams keep their layout, as system version 1.0.
  why: An on-board need not support version 3 (SUBSET-035 16.3.1.1), and the packets of these cases mean the same in both.

- id: limits-from-059
  printed: No output has a time limit.
  instead: Each gets 1.5 s. The end of the override counts from the report of its start, and must not come before its time from the request.
  why: SUBSET-059 5.2.10.3, 5.2.10.4 and 5.2.10.12 to 5.2.10.15 give that for the start of the override and for the orders. It has no limit for the end, or for the request on the DMI, so they take the same.

- id: answer-times
  printed: The driver acknowledges one second after the border, and two steps have no time.
  instead: The driver acknowledges one second after the request appears. The DMI connection closes one second before the report of CS, and DA is reported one second after its order.
  why: The request may take 1.5 s to appear.

- id: while-moving
  printed: Step 1 has the override requested at standstill.
  instead: The train moves at 36 km/h.
  why: The starting conditions say so, and it passes the border 2 s later.

- id: no-inhibition
  printed: The STM first sends packet STM-43 to say that it does not inhibit override.
  instead: That message is left out.
  why: Its layout and its function belong to FFFIS version 3. Version 4 has neither.

- id: telegram-b3
  printed: Telegram B3 orders the transition in 2000 m, the first row names B3 for B2, and step 2 speaks of an order to DA.
  instead: The transition is now, the national values come with B2, and the order is to CS.
  why: The steps need the transition at T0 + 2 s, and message E2 orders CS.

- id: outputs-last
  printed: A request for acknowledgement is displayed, or removed, in one step.
  instead: It must stay until the driver answers it, and then stay away.
  why: A request that shows for an instant cannot be acknowledged.

- id: new-stm-dmi
  printed: One STM ends with its DMI connection, but no step opens it.
  instead: The new STM opens it one second after it reports DA.
  why: Step 4 has closed the only one that was open.
