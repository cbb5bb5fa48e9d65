# The reference takes at least 80 ms to show anything.
format: 1
device:
  name: Hasty on-board
bench:
  uncertainty: 20ms
delays:
  fi005:
    Ts3: 10ms
