#!/usr/bin/env node
require("../dist/load.js")
  .loadEntry("main")
  .main(["run_exp", ...process.argv.slice(2)]);
