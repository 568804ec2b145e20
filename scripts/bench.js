import { handOver, installAndBuild } from "./workspace.js";

installAndBuild();
handOver("bench/src/main.js", process.argv.slice(2));
