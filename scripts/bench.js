import { handOver, installAndBuild } from "./workspace.js";

installAndBuild();
handOver("bench/dist/main.js", process.argv.slice(2));
