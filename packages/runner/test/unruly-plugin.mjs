// Learners that misbehave on request, to exercise the runner.
import { appendFileSync, existsSync } from "node:fs";
import {
  classesOf,
  defineFilter,
  defineLearner,
  missingCount,
  numbersOf,
  option,
  selectAttributes,
} from "@mlee/core-data";
import { z } from "zod";

const capabilities = { attributes: ["numeric", "nominal"], targets: ["nominal"], missing: true, weights: true };

function spin(milliseconds) {
  const end = Date.now() + milliseconds;
  while (Date.now() < end);
}

const ACTS = {
  nothing() {},
  throw() {
    throw new Error("thrown on request");
  },
  exit: () => process.exit(3),
  hang: () => spin(Infinity),
  sleep: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  print: () => console.log("a line from the learner"),
  flood() {
    for (;;) console.log("x".repeat(10_000));
  },
  hoard() {
    const hoard = [];
    for (;;) {
      hoard.push(new Float64Array(1 << 20).fill(1));
      spin(5);
    }
  },
  /** Blocks for as long as the file that GATE names is there. */
  wait() {
    while (existsSync(process.env.GATE)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  },
  /** Fails for as long as that file is there. */
  balk() {
    if (existsSync(process.env.GATE)) throw new Error("the gate is shut");
  },
};

export const unruly = defineLearner({
  name: "unruly",
  summary: "Guesses by its random stream, after misbehaving",
  options: {
    act: option(z.enum([...Object.keys(ACTS), "short"]).default("nothing"), { help: "how to misbehave" }),
    without: option(z.int().optional(), { help: "misbehave only if this row is not among the training rows" }),
  },
  capabilities,
  fit(train, { act, without }, { random }) {
    if (process.env.TRACE) appendFileSync(process.env.TRACE, "fit\n");
    if (without === undefined || !train.view.includes(without)) ACTS[act]?.();
    return { guess: random.int(classesOf(train).length) };
  },
  predict({ guess }, rows, { act }) {
    if (missingCount(rows, rows.target) < rows.rowCount) throw new Error("saw the test targets");
    const classCount = classesOf(rows).length;
    const length = act === "short" ? classCount : rows.rowCount * classCount;
    return Float64Array.from({ length }, (_, at) => (at % classCount === guess ? 1 : 0));
  },
  measures: ({ guess }) => ({ Guess: guess, Status: 7 }),
});

export const keepOne = defineFilter({
  name: "keepOne",
  summary: "Keeps one attribute and the target",
  options: { at: option(z.int().default(0), { help: "the position of the attribute" }) },
  capabilities,
  fit(train) {
    if (process.env.TRACE) appendFileSync(process.env.TRACE, `filter ${train.rowCount}\n`);
    return { trainRows: train.rowCount };
  },
  apply({ trainRows }, rows, { at }) {
    if (rows.rowCount !== trainRows && numbersOf(rows, rows.target).some((code) => code >= 0)) {
      throw new Error("saw the test targets");
    }
    return selectAttributes(rows, [at, rows.target]);
  },
});
