#!/usr/bin/env node
import { main } from "../dist/main.js";

await main(["parse_results", ...process.argv.slice(2)]);
