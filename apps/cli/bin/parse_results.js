#!/usr/bin/env node
require("../dist/load.js")
  .loadEntry("main")
  .main(["parse_results", ...process.argv.slice(2)]);
