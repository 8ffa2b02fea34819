import wegman = require("wegman");

export const required: wegman.Key = wegman.Key.generate();
