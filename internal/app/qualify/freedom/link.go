package freedom

// link holds the freedoms of the safety layers and the bus.
var link []Freedom
