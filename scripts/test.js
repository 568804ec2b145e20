import { installAndBuild, runTool } from "./workspace.js";

installAndBuild();
process.exitCode = runTool("vitest", ["run", ...process.argv.slice(2)]).status ?? 1;
