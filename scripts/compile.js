// Builds the package in the current folder. dist/ is emptied first, so that no deleted module lives on in it.
import { rmSync } from "node:fs";
import { runTool } from "./workspace.js";

rmSync("dist", { recursive: true, force: true });
process.exitCode = runTool("tsc", ["-p", "."], { cwd: process.cwd() }).status ?? 1;
