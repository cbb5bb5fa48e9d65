# Where the features depart from SUBSET-074-2-12 3.1.0.

- id: limit-not-printed
  printed: An output has no time limit, or a forbidden one no period.
  instead: >-
    An order to HS or DA gets 1.5 s (SUBSET-059 5.2.10.7 and 5.2.10.12), and an STM's report of DA 5 s
    (SUBSET-035 10.3.2.4 D16). Packet STM-5 gets Ts2, a request for acknowledgement Ts4, and its removal 5 s.
    An order to FA is watched for 10 s, and the other forbidden outputs until the override ends.
  why: Without a limit a check cannot fail. The delay table defines Ts2 and Ts4 for these outputs.

- id: no-train-data-in-sh
  printed: The train data is valid in each starting mode, SH included.
  instead: In SH nothing is asked of it.
  why: The train data does not stay valid when SH is entered (SUBSET-026 4.10.1.3).

- id: too-fast-for-override
  printed: The train runs at 144 km/h.
  instead: It runs at 36 km/h.
  why: >-
    Telegram B1 allows override only up to 100 km/h, and 40 km/h in SR. At 144 km/h its 2000 m would also end
    the override before its 60 s.

- id: authority-ends-override
  printed: Telegram B3 gives a movement authority, with gradient and speed profile, as it announces the transition.
  instead: It only announces the transition.
  why: The authority would end the override at step 2 (SUBSET-026 5.8.4.1 e), and the case needs it until step 7.

- id: border-beyond-group
  printed: Telegram B3 announces the border in 2000 m, and telegram B4 comes 50 s after the order to HS.
  instead: The border is announced in 2500 m.
  why: At 144 km/h the train would cross the announced border before it reads B4, from which the outputs count.

- id: standstill-first
  printed: The driver selects shunting 40 s after the train starts to slow from 144 km/h at 1 m/s².
  instead: The driver waits 2 s longer.
  why: The train stops at that very moment, and the on-board must have seen the standstill (SUBSET-026 4.4.8.1.6).

- id: shunting-code
  printed: Message 5 gives mode SH the value 4.
  instead: It has the value 3, as in 12c.1.
  why: In M_MODESTM of SUBSET-058, 4 is UN.

- id: override-while-moving
  printed: Step 3 has the override selected at standstill, and no national values are given.
  instead: The train keeps its 18 km/h, and has received telegram B1 of 12a.2.
  why: >-
    It starts and ends moving, and no step stops it. The default values allow override only at standstill, and
    would end it after 200 m, before its time is up (SUBSET-026 A.3.2).

- id: report-after-order
  printed: T5, from which the report of CS counts, stands in the row of the change to SR.
  instead: T5 is the time of the order to CS.
  why: That order comes 60 s later, and an STM that reports CS unasked is failed (SUBSET-035 10.3.2.4 B16).

- id: brake-in-trip
  printed: The brakes end as they started, released.
  instead: The emergency brake must be commanded.
  why: The case ends in TR, where the on-board commands it (SUBSET-026 4.4.13.1.2).

- id: may-close-in-cs
  printed: The DMI connection ends as it started, established.
  instead: That is asked only of an STM that declares that it keeps its connections in CS.
  why: An STM may close it (SUBSET-035 8.7.1.2).

- id: request-first
  printed: The driver acknowledges the transition 3 s after the border.
  instead: The driver waits until the request has been shown for 0.5 s, if that is later.
  why: Ts4 can be longer than 3 s, and until the request is shown there is nothing to acknowledge.

- id: unlinked-group
  printed: The national values are those of telegram B1, whose group is marked as linked.
  instead: They come from an unlinked group, which the train passed while shunting before its mission.
  why: The case starts at standstill and has no row for the group. It uses only the values, which do not depend on linking.

- id: outputs-last
  printed: A request for acknowledgement is displayed, or removed, in one step.
  instead: It must stay until the driver answers it, and then stay away.
  why: A request that shows for an instant cannot be acknowledged.

- id: starts-in-fs
  printed: The starting mode is OS, SR, FS, LS or PT, with no word on how many of them to try.
  instead: It is FS.
  why: 12c.1, on the same diagram, asks for one suitable mode. Where the document wants all, as in 12a.1, it says so.
