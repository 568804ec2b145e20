// Stores one of everything with the built version, for all later releases to read:
//   node scripts/compatibility/record-release.js VERSION
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { writeDataset } from "@mlee/formats";
import { CONFIG, mlee, READING, RELEASES, STORING } from "./commands.js";
import { recordStates, sampleTables } from "./states.js";

const [version = ""] = process.argv.slice(2);
const folder = join(RELEASES, version);
if (!/^\d+\.\d+\.\d+$/.test(version) || existsSync(folder)) {
  console.error("Give a version that is not on record yet, such as 1.2.0. A record is never written again.");
  process.exit(2);
}

const writeLines = (name, values) =>
  writeFileSync(join(folder, name), values.map((value) => `${JSON.stringify(value)}\n`).join(""));

const tables = sampleTables();
const states = recordStates(tables);
mkdirSync(folder, { recursive: true });
writeLines("states.jsonl", states);
for (const [name, table] of Object.entries(tables)) await writeDataset(table, join(folder, `${name}.arff`));
writeLines("mlee.config.json", [CONFIG]);
for (const args of STORING) mlee(args, folder);

// The record says nothing of the machine that made it.
for (const name of readdirSync(join(folder, "results")).filter((each) => /\.(log|results)$/.test(each))) {
  const file = join(folder, "results", name);
  const text = readFileSync(file, "utf8").replaceAll(folder, ".");
  writeFileSync(file, text.replaceAll(`: ${hostname()}\n`, ": example\n"));
}
writeLines(
  "readings.jsonl",
  READING.map((args) => ({ args, printed: mlee(args, folder) })),
);
