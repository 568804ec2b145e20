#!/usr/bin/env node
import { main } from "../dist/main.js";

await main(["run_exp", ...process.argv.slice(2)]);
