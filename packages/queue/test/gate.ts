import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { testFolder } from "./redis-server.ts";

/** A gate for the learner `gated`, shut at first. `entered()` is the number of tasks that have reached it. */
export function createGate() {
  const file = join(testFolder(), "gate");
  writeFileSync(file, "");
  return {
    file,
    open: () => rmSync(file, { force: true }),
    entered: () => (existsSync(`${file}.trace`) ? readFileSync(`${file}.trace`, "utf8").split("\n").length - 1 : 0),
  };
}
