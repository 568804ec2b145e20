import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../cli.ts";

const coreData = new URL("../../../../../packages/core-data/dist/index.js", import.meta.url);

const SOURCE = `
import { defineFilter, defineLearner, numbersOf, replaceAttribute, selectRows } from "${coreData}";
const capabilities = { attributes: ["numeric", "nominal", "string"], missing: true, weights: true };
const change = (rows, at, map) => replaceAttribute(rows, at, rows.attributes[at], numbersOf(rows, at).map(map));
const filter = (name, parts) => defineFilter({ name, summary: name, capabilities, fit: () => null, ...parts });

export const demean = filter("demean", {
  fit: (train) => ({ mean: numbersOf(train, 0).reduce((sum, x) => sum + x) / train.rowCount }),
  apply: ({ mean }, rows) => change(rows, 0, (x) => x - mean),
});
export const double = filter("double", { streams: true, apply: (_, rows) => change(rows, 0, (x) => 2 * x) });
export const tenfold = filter("tenfold", { apply: (_, rows) => change(rows, rows.target, (y) => 10 * y) });
export const leak = filter("leak", { apply: (_, rows) => change(rows, 0, (_x, row) => numbersOf(rows, rows.target)[row]) });
export const firstRow = filter("firstRow", { apply: (_, rows) => rows, applyToTraining: (_, train) => selectRows(train, [0]) });

export const echo = defineLearner({
  name: "echo",
  aliases: [{ name: "parrot", standsInFor: "the closed program Parrot" }],
  summary: "predicts its first attribute",
  capabilities: { ...capabilities, targets: ["numeric"] },
  fit: () => ({}),
  update: (state) => state,
  predict: (_, rows) => numbersOf(rows, 0).slice(),
});
`;

/** A new folder with these files, and with a config that loads a plugin of simple filters and the learner echo. */
export function folderWith(files = {}) {
  const cwd = scratch();
  const all = { "plugin.mjs": SOURCE, "mlee.config.json": '{"plugins": ["./plugin.mjs"]}', ...files };
  for (const [name, text] of Object.entries(all)) writeFileSync(join(cwd, name), text);
  return cwd;
}
