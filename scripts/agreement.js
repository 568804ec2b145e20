import { handOver, installAndBuild } from "./workspace.js";

installAndBuild();
handOver("bench/dist/agreement.js", process.argv.slice(2));
