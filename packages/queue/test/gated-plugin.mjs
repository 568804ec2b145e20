// Learners whose progress a test controls.
import { appendFileSync, existsSync } from "node:fs";
import { classesOf, defineLearner, option } from "@mlee/core-data";
import { z } from "zod";

const capabilities = { attributes: ["numeric", "nominal"], targets: ["nominal"], missing: true, weights: true };

/** It depends on the seed, and on the rows and their order, so a task that got the wrong ones shows in the results. */
function guess(train, random) {
  const rows = train.view?.reduce((hash, row) => (31 * hash + row) % 1_000_003, 0) ?? 0;
  return { share: (random.next() + rows / 1_000_003) / 2 };
}

function predict({ share }, rows) {
  const classes = classesOf(rows).length;
  const probability = (_, at) => (at % classes === 0 ? share : (1 - share) / (classes - 1));
  return Float64Array.from({ length: rows.rowCount * classes }, probability);
}

export const gated = defineLearner({
  name: "gated",
  summary: "Adds a line to GATE.trace, and then blocks its thread for as long as the file GATE is there",
  options: { gate: option(z.string().optional(), { help: "the file; by default the variable GATE names it" }) },
  capabilities,
  fit(train, { gate = process.env.GATE }, { random }) {
    if (gate !== undefined) appendFileSync(`${gate}.trace`, "fit\n");
    while (gate !== undefined && existsSync(gate)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    return guess(train, random);
  },
  predict,
});

export const killer = defineLearner({
  name: "killer",
  summary: "Kills the process that runs it",
  capabilities,
  fit: () => process.kill(process.pid, "SIGKILL"),
  predict,
});
