format: 1
device:
  name: Attended on-board
bench:
  operator: A. Tester
  manual: [dmi]
