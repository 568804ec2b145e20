#!/usr/bin/env node
require("../dist/load.js").loadEntry("main").main(process.argv.slice(2));
