package freedom

// onboard holds the freedoms of an on-board on the bus, the train interface and the radio.
var onboard []Freedom
