format: 1
device:
  name: Reference on-board and STM
dut: reference
stm:
  id: 20
  safety_level: 4
  connections: [BIU, TIU, DMI, JD]
  closes_in_cs: true
  retries: true
  needs_data: true
  max_speed: true
  system_speed: true
delays:
  fi002:
    Ts1: 1000ms
    Ts2: 1000ms
    Ts3: 20000ms
    Ts4: 1000ms
    Ts5: 1000ms
    Ts6: 2000ms
    Ts7: 9000ms
    Ts8: 20000ms
    Ts9: 1000ms
    Ts10: 1000ms
    Ts11: 1000ms
    Ts12: 1000ms
    Ts13: 1000ms
    Ts14: 1000ms
    Ts15: 1000ms
    Ts16: 1000ms
    Ts17: 1000ms
    Ts18: 1000ms
    Ts19: 1000ms
    Ts20: 1000ms
    Ts21: 5000ms
    Ts22: 5000ms
    Ts23: 500ms
  fi005:
    Ts3: 1ms
    Ts4: 1000ms
    Ts5: 1000ms
    Ts7: 1000ms
    Ts8: 1000ms
    Ts9: 1000ms
    Ts13: 1000ms
    Ts15: 1000ms
    Ts16: 1000ms
    Ts17: 1000ms
    Ts18: 1000ms
    Ts19: 1000ms
    Ts20: 2000ms
    Ts21: 1000ms
    Ts22: 1000ms
    Ts23: 1000ms
    Ts24: 1000ms
    Ts25: 1000ms
    Ts26: 1000ms
    Ts27: 1000ms
    Ts28: 1000ms
    Ts29: 1000ms
