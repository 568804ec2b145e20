// The command lines of the three sides.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SIDES, type Side } from "./job.ts";

const WEKA_JAR = process.env.WEKA_JAR ?? "/usr/share/java/weka.jar";
const PYTHON = process.env.MLEE_PYTHON ?? "/usr/bin/python3";

export function inRepository(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function mlee(...args: string[]): string[] {
  return [process.execPath, inRepository("apps/cli/bin/mlee.js"), ...args];
}

export function weka(className: string, ...args: string[]): string[] {
  return ["java", "-Xmx8g", "-Duser.language=en", "-cp", WEKA_JAR, `weka.${className}`, ...args];
}

export function python(script: string, ...args: string[]): string[] {
  return [PYTHON, inRepository(`bench/peers/${script}`), ...args];
}

function runs([file, ...args]: readonly string[]): boolean {
  return spawnSync(file, args, { stdio: "ignore" }).status === 0;
}

export function hasWeka(): boolean {
  return existsSync(WEKA_JAR) && runs(["java", "-version"]);
}

export function missingSides(): Side[] {
  const present = {
    mlee: true,
    Weka: hasWeka(),
    Python: runs([PYTHON, "-c", "import sklearn, pandas"]),
  };
  return SIDES.filter((side) => !present[side]);
}
