package freedom

// dialogue holds the freedoms of the driver's dialogue with an on-board.
var dialogue []Freedom
