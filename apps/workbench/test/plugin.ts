import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const urlOf = (name) => pathToFileURL(createRequire(import.meta.url).resolve(name)).href;

/** A plugin's source. Its learner and its filter misbehave on request, and note in `beats` that they are alive. */
export const PLUGIN = `
import { writeFileSync } from "node:fs";
import { algorithmOption, defineFilter, defineLearner, option, sliceRows } from "${urlOf("@mlee/core-data")}";
import zod from "${urlOf("zod")}";

const { z } = zod;
const capabilities = { attributes: ["numeric", "nominal"], missing: true, weights: true };
const mood = option(z.enum(["calm", "spin", "exit", "throw"]).default("calm"), { help: "how it behaves" });

function behave({ mood }) {
  if (mood === "throw") throw new Error("not today");
  if (mood === "exit") process.exit(3);
  for (let beat = 0; mood === "spin"; beat++) if (beat % 1e6 === 0) writeFileSync("beats", String(beat), { flag: "a" });
}

export const moody = defineLearner({
  name: "moody",
  summary: "Asks another learner, if it is in the mood",
  options: {
    mood,
    patience: option(z.int().min(1).default(3), { help: "rounds to wait" }),
    loud: option(z.boolean().default(false), { help: "say so" }),
    adviser: algorithmOption("learner", { help: "who is asked" }),
  },
  capabilities: { ...capabilities, targets: ["nominal"] },
  fit(train, options) {
    behave(options);
    const { schema, state } = options.adviser.fit(train);
    return { schema, state };
  },
  predict: ({ schema, state }, rows, { adviser }) => adviser.restore(schema, state).predict(rows).probabilities,
});

export const sulky = defineFilter({
  name: "sulky",
  summary: "Changes nothing, if it is in the mood",
  options: { mood },
  capabilities,
  fit: (train, options) => behave(options),
  apply: (state, rows) => rows,
});

export const head = defineFilter({
  name: "head",
  summary: "Keeps the first 100 rows",
  capabilities,
  learns: false,
  fit: () => null,
  apply: (state, rows) => rows,
  applyToTraining: (state, train) => sliceRows(train, 0, 100),
});
`;
