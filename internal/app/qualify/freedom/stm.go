package freedom

// stm holds the freedoms of an STM at application level.
var stm []Freedom
