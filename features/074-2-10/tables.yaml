# The long tables of the features. A "message" has the document's number, a "window" or "view" is
# what the DMI makes of it, and an "entry" is what the driver types.

# The configuration of the on-board. Item 3 has the alphanumeric keyboard, like every item without a row.
keyboards: |
  | item 1 | 0 to 10   | enhanced numeric, leading zeros kept |
  | item 2 | 1 to 1000 | numeric, leading zeros removed       |

# Five items in two packets. "configured" is for an STM with the keyboards above, and "default" for one without.
message 4a: |
  | STM-179 | Q_FOLLOWING=1 N_ITER=4                                                                       |
  |         | NID_DATA=1 L_CAPTION=7 X_CAPTION="VALUE 1" L_VALUE=3 X_VALUE="0.1" N_ITER=0                  |
  |         | NID_DATA=2 L_CAPTION=7 X_CAPTION="VALUE 2" L_VALUE=1 X_VALUE="1" N_ITER=0                    |
  |         | NID_DATA=3 L_CAPTION=7 X_CAPTION="VALUE 3" L_VALUE=1 X_VALUE="A" N_ITER=0                    |
  |         | NID_DATA=4 L_CAPTION=7 X_CAPTION="VALUE 4" L_VALUE=4 X_VALUE="ROMA" N_ITER=16                |
  |         | L_VALUE=10 X_VALUE="LUXEMBOURG" L_VALUE=9 X_VALUE="BRUXELLES" L_VALUE=9 X_VALUE="AMSTERDAM"  |
  |         | L_VALUE=9 X_VALUE="STOCKHOLM" L_VALUE=8 X_VALUE="WARSZAWA" L_VALUE=8 X_VALUE="LAUSANNE"      |
  |         | L_VALUE=9 X_VALUE="BARCELONA" L_VALUE=8 X_VALUE="BUDAPEST" L_VALUE=9 X_VALUE="FRANKFURT"     |
  |         | L_VALUE=11 X_VALUE="DÜSSELDORF" L_VALUE=8 X_VALUE="TOULOUSE" L_VALUE=10 X_VALUE="STRASBOURG" |
  |         | L_VALUE=9 X_VALUE="MARSEILLE" L_VALUE=8 X_VALUE="CHAMONIX" L_VALUE=9 X_VALUE="CHARLEROI"     |
  |         | L_VALUE=4 X_VALUE="ROMA"                                                                     |
message 4b: |
  | STM-179 | Q_FOLLOWING=0 N_ITER=1                                                                  |
  |         | NID_DATA=5 L_CAPTION=20 X_CAPTION="VALUE 5 (LONG LABEL)" L_VALUE=1 X_VALUE="A" N_ITER=3 |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"                       |
window 4a: |
  | item 1 | VALUE 1              | 0.1  |                                                                                                                                                                         |
  | item 2 | VALUE 2              | 1    |                                                                                                                                                                         |
  | item 3 | VALUE 3              | A    |                                                                                                                                                                         |
  | item 4 | VALUE 4              | ROMA | LUXEMBOURG, BRUXELLES, AMSTERDAM, STOCKHOLM, WARSZAWA, LAUSANNE, BARCELONA, BUDAPEST, FRANKFURT, DÜSSELDORF, TOULOUSE, STRASBOURG, MARSEILLE, CHAMONIX, CHARLEROI, ROMA |
  | item 5 | VALUE 5 (LONG LABEL) | A    | A, B, C                                                                                                                                                                 |
configured entry 4a: |
  | item 1 | 09.8765432 |
  | item 2 | 0000000001 |
  | item 3 | alpha01234 |
  | item 4 | DÜSSELDORF |
  | item 5 | C          |
configured message 5a: |
  | STM-180 | N_ITER=5                                   |
  |         | NID_DATA=1 L_VALUE=10 X_VALUE="09.8765432" |
  |         | NID_DATA=2 L_VALUE=1 X_VALUE="1"           |
  |         | NID_DATA=3 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=4 L_VALUE=11 X_VALUE="DÜSSELDORF" |
  |         | NID_DATA=5 L_VALUE=1 X_VALUE="C"           |
default entry 4a: |
  | item 1 | alpha01234 |
  | item 2 | alpha01234 |
  | item 3 | alpha01234 |
  | item 4 | DÜSSELDORF |
  | item 5 | C          |
default message 5a: |
  | STM-180 | N_ITER=5                                   |
  |         | NID_DATA=1 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=2 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=3 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=4 L_VALUE=11 X_VALUE="DÜSSELDORF" |
  |         | NID_DATA=5 L_VALUE=1 X_VALUE="C"           |

# Five items in one packet, all with dedicated keyboards. Message 4f has the same packet.
message 4e: |
  | STM-179 | Q_FOLLOWING=0 N_ITER=5                                                    |
  |         | NID_DATA=1 L_CAPTION=7 X_CAPTION="VALUE 1" L_VALUE=1 X_VALUE="A" N_ITER=3 |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"         |
  |         | NID_DATA=2 L_CAPTION=7 X_CAPTION="VALUE 2" L_VALUE=1 X_VALUE="A" N_ITER=3 |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"         |
  |         | NID_DATA=3 L_CAPTION=7 X_CAPTION="VALUE 3" L_VALUE=1 X_VALUE="A" N_ITER=3 |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"         |
  |         | NID_DATA=4 L_CAPTION=7 X_CAPTION="VALUE 4" L_VALUE=1 X_VALUE="A" N_ITER=3 |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"         |
  |         | NID_DATA=5 L_CAPTION=7 X_CAPTION="VALUE 5" L_VALUE=1 X_VALUE="A" N_ITER=3 |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"         |
window 4e: |
  | item 1 | VALUE 1 | A | A, B, C |
  | item 2 | VALUE 2 | A | A, B, C |
  | item 3 | VALUE 3 | A | A, B, C |
  | item 4 | VALUE 4 | A | A, B, C |
  | item 5 | VALUE 5 | A | A, B, C |
entry 4e: |
  | item 1 | B |
  | item 2 | C |
  | item 3 | A |
  | item 4 | B |
  | item 5 | C |
keyed message 5a: |
  | STM-180 | N_ITER=5                         |
  |         | NID_DATA=1 L_VALUE=1 X_VALUE="B" |
  |         | NID_DATA=2 L_VALUE=1 X_VALUE="C" |
  |         | NID_DATA=3 L_VALUE=1 X_VALUE="A" |
  |         | NID_DATA=4 L_VALUE=1 X_VALUE="B" |
  |         | NID_DATA=5 L_VALUE=1 X_VALUE="C" |

# Fifteen items, the most that a request can have. Message 4g has the same packet.
message 4c: |
  | STM-179 | Q_FOLLOWING=0 N_ITER=15                                                     |
  |         | NID_DATA=6 L_CAPTION=7 X_CAPTION="VALUE 6" L_VALUE=1 X_VALUE="A" N_ITER=3   |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"           |
  |         | NID_DATA=7 L_CAPTION=7 X_CAPTION="VALUE 7" L_VALUE=1 X_VALUE="A" N_ITER=3   |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"           |
  |         | NID_DATA=8 L_CAPTION=7 X_CAPTION="VALUE 8" L_VALUE=1 X_VALUE="A" N_ITER=3   |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"           |
  |         | NID_DATA=9 L_CAPTION=7 X_CAPTION="VALUE 9" L_VALUE=1 X_VALUE="A" N_ITER=3   |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"           |
  |         | NID_DATA=10 L_CAPTION=8 X_CAPTION="VALUE 10" L_VALUE=1 X_VALUE="A" N_ITER=3 |
  |         | L_VALUE=1 X_VALUE="A" L_VALUE=1 X_VALUE="B" L_VALUE=1 X_VALUE="C"           |
  |         | NID_DATA=11 L_CAPTION=8 X_CAPTION="VALUE 11" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=12 L_CAPTION=8 X_CAPTION="VALUE 12" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=13 L_CAPTION=8 X_CAPTION="VALUE 13" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=14 L_CAPTION=8 X_CAPTION="VALUE 14" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=15 L_CAPTION=8 X_CAPTION="VALUE 15" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=16 L_CAPTION=8 X_CAPTION="VALUE 16" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=17 L_CAPTION=8 X_CAPTION="VALUE 17" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=18 L_CAPTION=8 X_CAPTION="VALUE 18" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=19 L_CAPTION=8 X_CAPTION="VALUE 19" L_VALUE=0 N_ITER=0             |
  |         | NID_DATA=20 L_CAPTION=8 X_CAPTION="VALUE 20" L_VALUE=0 N_ITER=0             |
window 4c: |
  | item 6  | VALUE 6  | A | A, B, C |
  | item 7  | VALUE 7  | A | A, B, C |
  | item 8  | VALUE 8  | A | A, B, C |
  | item 9  | VALUE 9  | A | A, B, C |
  | item 10 | VALUE 10 | A | A, B, C |
  | item 11 | VALUE 11 |   |         |
  | item 12 | VALUE 12 |   |         |
  | item 13 | VALUE 13 |   |         |
  | item 14 | VALUE 14 |   |         |
  | item 15 | VALUE 15 |   |         |
  | item 16 | VALUE 16 |   |         |
  | item 17 | VALUE 17 |   |         |
  | item 18 | VALUE 18 |   |         |
  | item 19 | VALUE 19 |   |         |
  | item 20 | VALUE 20 |   |         |
keys 4c: |
  | item 6  | C |
  | item 7  | B |
  | item 8  | A |
  | item 9  | C |
  | item 10 | B |
texts 4c: |
  | item 11 | alpha01234 |
  | item 12 | alpha01234 |
  | item 13 | alpha01234 |
  | item 14 | alpha01234 |
  | item 15 | alpha01234 |
  | item 16 | alpha01234 |
  | item 17 | alpha01234 |
  | item 18 | alpha01234 |
  | item 19 | alpha01234 |
  | item 20 | alpha01234 |
message 5b: |
  | STM-180 | N_ITER=15                                   |
  |         | NID_DATA=6 L_VALUE=1 X_VALUE="C"            |
  |         | NID_DATA=7 L_VALUE=1 X_VALUE="B"            |
  |         | NID_DATA=8 L_VALUE=1 X_VALUE="A"            |
  |         | NID_DATA=9 L_VALUE=1 X_VALUE="C"            |
  |         | NID_DATA=10 L_VALUE=1 X_VALUE="B"           |
  |         | NID_DATA=11 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=12 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=13 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=14 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=15 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=16 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=17 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=18 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=19 L_VALUE=10 X_VALUE="alpha01234" |
  |         | NID_DATA=20 L_VALUE=10 X_VALUE="alpha01234" |

# Fifteen items for the data view, in two packets.
message 14a: |
  | STM-183 | Q_FOLLOWING=1 N_ITER=6                                                                |
  |         | NID_DATA=1 L_CAPTION=20 X_CAPTION="MAXIMUM LENGTH LABEL" L_VALUE=8 X_VALUE="10C.0.0." |
  |         | NID_DATA=2 L_CAPTION=7 X_CAPTION="DATA 01" L_VALUE=1 X_VALUE="A"                      |
  |         | NID_DATA=3 L_CAPTION=7 X_CAPTION="DATA 02" L_VALUE=1 X_VALUE="B"                      |
  |         | NID_DATA=4 L_CAPTION=7 X_CAPTION="DATA 03" L_VALUE=1 X_VALUE="C"                      |
  |         | NID_DATA=5 L_CAPTION=7 X_CAPTION="DATA 04" L_VALUE=1 X_VALUE="D"                      |
  |         | NID_DATA=6 L_CAPTION=7 X_CAPTION="DATA 05" L_VALUE=1 X_VALUE="E"                      |
message 14b: |
  | STM-183 | Q_FOLLOWING=0 N_ITER=9                                                      |
  |         | NID_DATA=7 L_CAPTION=7 X_CAPTION="DATA 06" L_VALUE=1 X_VALUE="F"            |
  |         | NID_DATA=8 L_CAPTION=7 X_CAPTION="DATA 07" L_VALUE=1 X_VALUE="G"            |
  |         | NID_DATA=9 L_CAPTION=7 X_CAPTION="DATA 08" L_VALUE=1 X_VALUE="H"            |
  |         | NID_DATA=10 L_CAPTION=7 X_CAPTION="DATA 09" L_VALUE=1 X_VALUE="I"           |
  |         | NID_DATA=11 L_CAPTION=7 X_CAPTION="DATA 10" L_VALUE=1 X_VALUE="J"           |
  |         | NID_DATA=12 L_CAPTION=7 X_CAPTION="DATA 11" L_VALUE=1 X_VALUE="K"           |
  |         | NID_DATA=13 L_CAPTION=7 X_CAPTION="DATA 12" L_VALUE=1 X_VALUE="L"           |
  |         | NID_DATA=14 L_CAPTION=7 X_CAPTION="DATA 13" L_VALUE=1 X_VALUE="M"           |
  |         | NID_DATA=15 L_CAPTION=7 X_CAPTION="DATA 14" L_VALUE=10 X_VALUE="NOPQRSTUVW" |
view 14: |
  | item 1  | MAXIMUM LENGTH LABEL | 10C.0.0.   |  |
  | item 2  | DATA 01              | A          |  |
  | item 3  | DATA 02              | B          |  |
  | item 4  | DATA 03              | C          |  |
  | item 5  | DATA 04              | D          |  |
  | item 6  | DATA 05              | E          |  |
  | item 7  | DATA 06              | F          |  |
  | item 8  | DATA 07              | G          |  |
  | item 9  | DATA 08              | H          |  |
  | item 10 | DATA 09              | I          |  |
  | item 11 | DATA 10              | J          |  |
  | item 12 | DATA 11              | K          |  |
  | item 13 | DATA 12              | L          |  |
  | item 14 | DATA 13              | M          |  |
  | item 15 | DATA 14              | NOPQRSTUVW |  |
