buttons and indicators: |
  | button 1 at position 1      | TestB1 |
  | button 2 at position 2      | TestB2 |
  | button 3 at position 3      | TestB3 |
  | button 4 at position 4      | TestB4 |
  | button 5 at position 5      | TestB5 |
  | indicator 1 at position 1   | Test 1 |
  | indicator 2 at position 2   | Test 2 |
  | indicator 3 at position 3   | Test 3 |
  | indicator 4 at position 4   | Test 4 |
  | indicator 5 at position 5   | Test 5 |
  | indicator 6 at position 6   | Test 6 |
  | indicator 7 at position 7   | Test 7 |
  | indicator 8 at position 8   | Test 8 |
  | indicator 9 at position 9   | Test 9 |
  | indicator 10 at position 10 | Test A |
