# The delays that group 5a needs. stmtest init prints all of them.
format: 1
device:
  name: Example on-board
delays:
  fi005:
    Ts3: 1500ms  # transition order received, to its display
    Ts5: 1000ms  # end of the 10 s allowed for a CS report, to the next STM's order
    Ts15: 1000ms  # end of the 10 s allowed for a CS report, to the order to FA
    Ts16: 1000ms  # end of the 10 s allowed for a CS report, to the display of the failure
    Ts17: 1000ms  # end of the 10 s allowed for an HS report, to the order to FA
    Ts21: 1000ms  # end of the 10 s allowed for an HS report, to the display of the failure
