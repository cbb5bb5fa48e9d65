# The STM of stm.py. From the repository's root:
#   stmtest run 2a.3 --profile examples/adaptor/profile.yaml
format: 1
device:
  name: Example STM
  sides: [stm]
dut: exec:python3 examples/adaptor/stm.py
stm:
  id: 20
  safety_level: 4
  connections: []
  closes_in_cs: false
  retries: false
  needs_data: false
  max_speed: false
  system_speed: false
delays:
  fi002:
    Ts3: 3s
    Ts4: 100ms
