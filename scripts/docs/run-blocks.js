// Runs a page's blocks in order, as a reader would who has mlee on the PATH and a copy of examples/.
import { spawnSync } from "node:child_process";
import {
  closeSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { root } from "../workspace.js";
import { bin } from "./cli.js";

const RUNNERS = new Map([
  ["sh", (text) => ["bash", ["-e", "-o", "pipefail", "-c", text]]],
  ["js", (text) => [process.execPath, ["--input-type=module", "--eval", text]]],
]);
const DATA_LANGUAGES = ["text", "json", "xml"];
const BLOCK_TIME_LIMIT_MS = 100_000;

/** The packages and the bins lie above the reader's folder, where Node finds them and no command lists them. */
function furnish(home) {
  const [modules, bins, cwd] = ["node_modules", "bin", "work"].map((name) => join(home, name));
  for (const folder of [modules, bins]) mkdirSync(folder);
  symlinkSync(join(root, "node_modules/@mlee"), join(modules, "@mlee"));
  symlinkSync(join(root, "packages/core-data/node_modules/zod"), join(modules, "zod"));
  for (const name of ["mlee", "run_exp", "parse_results"]) {
    writeFileSync(join(bins, name), `#!/bin/sh\nexec node '${bin(name)}' "$@"\n`, { mode: 0o755 });
  }
  cpSync(join(root, "examples"), join(cwd, "examples"), { recursive: true });
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("MLEE_"));
  const path = [bins, dirname(process.execPath), process.env.PATH].join(delimiter);
  return { cwd, env: { ...Object.fromEntries(inherited), PATH: path, NO_COLOR: "1", FORCE_COLOR: undefined } };
}

/** Both streams go to one file, so that their lines keep the order that a terminal shows. */
function run({ language, text }, place, logPath) {
  const log = openSync(logPath, "w");
  const [command, args] = RUNNERS.get(language)(text);
  const { status } = spawnSync(command, args, { ...place, stdio: ["ignore", log, log], timeout: BLOCK_TIME_LIMIT_MS });
  closeSync(log);
  const printed = readFileSync(logPath, "utf8");
  if (status !== 0) throw new Error(`this block ended with status ${status}:\n${text}\n\nIt printed:\n${printed}`);
  return printed;
}

/** Throws if a block fails. Gives each `output` block with what the block before it printed. */
export function runBlocks({ blocks }) {
  const home = mkdtempSync(join(tmpdir(), "mlee-docs-"));
  try {
    const place = furnish(home);
    const outputs = [];
    let printed;
    for (const block of blocks) {
      const before = printed;
      printed = undefined;
      if (block.isOutput) {
        if (before === undefined) throw new Error(`this output follows no block that is run:\n${block.text}`);
        outputs.push({ block, printed: before });
      } else if (block.file !== undefined) {
        const file = join(place.cwd, block.file);
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, `${block.text}\n`);
      } else if (RUNNERS.has(block.language)) {
        if (block.notRun === undefined) printed = run(block, place, join(home, "log"));
      } else if (!DATA_LANGUAGES.includes(block.language)) {
        throw new Error(`this block must name one of ${[...RUNNERS.keys(), ...DATA_LANGUAGES]}:\n${block.text}`);
      }
    }
    return outputs;
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
