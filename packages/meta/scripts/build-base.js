// Makes an advisor base from a folder of tables whose target is their last attribute. Build the project first.
//   node build-base.js DATA_FOLDER WORK_FOLDER OUTPUT [CREDITS_FILE]
// The experiments stay in WORK_FOLDER, and the same command goes on from them.
import { readFileSync, writeFileSync } from "node:fs";
import { readDataset } from "@mlee/formats";
import { baseFromExperiments, formatBase } from "@mlee/meta";
import { hashData, prepareData } from "@mlee/runner";
import { runCollection } from "./run-collection.js";

const [dataFolder, workFolder, output, creditsFile] = process.argv.slice(2);
if (output === undefined) {
  console.error("usage: node build-base.js DATA_FOLDER WORK_FOLDER OUTPUT [CREDITS_FILE]");
  process.exit(2);
}

async function wholeTable(file) {
  const data = prepareData(await readDataset(file));
  return { rows: data.rowCount, dataHash: hashData(data) };
}

const entries = [];
for (const { file, source, prefix } of await runCollection(dataFolder, workFolder)) {
  const sampleOf = source === file ? undefined : await wholeTable(file);
  for (const entry of baseFromExperiments([prefix], console.error).entries) entries.push({ ...entry, sampleOf });
}
const credits = creditsFile === undefined ? [] : readFileSync(creditsFile, "utf8").split("\n").filter(Boolean);
writeFileSync(output, formatBase({ credits, entries }));
console.error(`${output}: ${entries.length} tables`);
