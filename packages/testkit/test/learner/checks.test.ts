import {
  classesOf,
  defineLearner,
  dropAttributes,
  inputsOf,
  isQuantity,
  MleeError,
  numbersOf,
  option,
  ranksOf,
  selectRows,
  targetIndex,
} from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { learnerChecks, runChecks } from "../../src/index.ts";
import { failuresOf, only } from "../verdicts.ts";
import { learnerWith, sound } from "./sound-learner.ts";

/** Changes the state that the sound learner fits. */
const fitting = (change) => ({
  fit: (train, options, context) => {
    const state = sound.fit(train, options, context);
    return { ...state, ...change(state, train, context) };
  },
});
/** Changes what the sound learner predicts. */
const predicting = (change) => ({
  predict: (state, rows) => change(sound.predict(state, rows), state, rows),
});
const spoiltIf = (isSpoilt) =>
  predicting((output, state, rows) => (isSpoilt(state, rows) ? output.fill(state.classCount > 0 ? 0 : NaN) : output));
const testValues = (state, rows, at) => numbersOf(rows, state.inputs[at].index);

let calls = 0;
let lastFitted = {};
const hiddenParts = new WeakMap();
const scratch = new Float64Array(10_000);

const FAULTS = [
  ["learns", "ignores the attributes", fitting(() => ({ inputs: [] })), /error is 100%/],
  [
    "probabilities",
    "gives scores",
    predicting((out, s) => (s.classCount ? out.map((p) => p * 0.9) : out)),
    /sum to 0.9/,
  ],
  ["weights", "ignores weights", fitting((state) => ({ weights: state.weights.map(() => 1) })), /only 0%/],
  ["prints", "has no text", { describe: undefined }, /declare describe/],
  ["prints", "prints a slip", { describe: (state) => `${state.rows} rows` }, /holds "undefined"/],
  ["prints", "has a measure of two words", { measures: () => ({ "Tree size": 1 }) }, /"Tree size"/],
  ["prints", "lists a child first", { diagram: () => [{ label: "a", parent: 1 }, { label: "b" }] }, /node 0/],
  ["abort", "never asks", { fit: (train) => sound.fit(train, {}, { signal: { throwIfAborted() {} } }) }, /never asks/],
  [
    "abort",
    "swallows the abort",
    fitting((_state, _train, { signal }) => {
      try {
        signal.throwIfAborted();
      } catch {}
    }),
    /caught/,
  ],
  [
    "specRoundTrip",
    "has an option that a spec cannot tell from a number",
    { options: { tag: option(z.union([z.number(), z.string()]).default("1"), { help: "" }) } },
    /options.tag is 1 instead of "1"/,
  ],
  ["sameSeed", "has its own randomness", fitting(() => ({ salt: calls++ })), /state.salt/],
  [
    "sameSeed",
    "keeps its model in a variable of the module",
    {
      ...fitting((state) => {
        lastFitted = state;
      }),
      predict: (_state, rows) => sound.predict(lastFitted, rows),
    },
    /after another model was fitted/,
  ],
  ["inputIntact", "sorts a column", fitting((_, train) => void numbersOf(train, 0).sort()), /after fit: data.train/],
  [
    "inputIntact",
    "overwrites test rows",
    predicting((output, _state, rows) => numbersOf(rows, 0).fill(1) && output),
    /after predict: data.test/,
  ],
  ["saveAndLoad", "keeps a Map", fitting(() => ({ index: new Map() })), /state.index, which is an instance of Map/],
  [
    "saveAndLoad",
    "keeps a part outside the state",
    {
      ...fitting((state) => void hiddenParts.set(state.targets, state.inputs)),
      predict: (state, rows) => sound.predict({ ...state, inputs: hiddenParts.get(state.targets) ?? [] }, rows),
    },
    /loaded model's predictions/,
  ],
  [
    "predictPure",
    "widens its ranges",
    predicting((output, state, rows) => {
      state.highest = Math.max(state.highest ?? 0, ...testValues(state, rows, 0));
      return output;
    }),
    /state.highest/,
  ],
  [
    "predictPure",
    "reuses its output",
    predicting((output) => scratch.set(output) ?? scratch.subarray(0, output.length)),
    /earlier predictions/,
  ],
  [
    "batchIndependent",
    "scales by the batch",
    predicting((output, state) => (state.classCount > 0 ? output : output.map((y) => y + Math.max(...output) / 1000))),
    /row 1 alone/,
  ],
  [
    "targetPosition",
    "takes the first columns for the inputs",
    fitting((state) => ({ inputs: state.inputs.map((input, index) => ({ ...input, index })) })),
    /target as column 1/,
  ],
  ["reorderedColumns", "loses a column", fitting((state) => ({ inputs: state.inputs.slice(0, -1) })), /the error is/],
  [
    "reorderedLabels",
    "fits a line through codes",
    {
      capabilities: { ...sound.capabilities, attributes: ["nominal"], targets: ["numeric"] },
      predict({ inputs: [{ index, values }], targets }, rows) {
        const mean = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;
        const centred = values.map((code) => code - mean(values));
        const slope = mean(centred.map((x, row) => x * targets[row])) / mean(centred.map((x) => x * x));
        return numbersOf(rows, index).map((code) => mean(targets) + slope * (code - mean(values)));
      },
    },
    /one nominal attribute/,
  ],
  [
    "awkwardNames",
    "keeps labels as keys",
    fitting((state, train) => {
      const codes = {};
      for (const [code, label] of classesOf(train).entries()) codes[label] ??= code;
      return (
        state.classCount > 0 && { targets: state.targets.map((code) => Number(codes[classesOf(train)[code]]) || 0) }
      );
    }),
    /the error is/,
  ],
  [
    "sparse",
    "reads stored entries as rows",
    fitting((state, { columns }) => ({
      inputs: state.inputs.map((input) =>
        columns[input.index].kind === "sparse" ? { ...input, values: [...columns[input.index].values] } : input,
      ),
    })),
    /sparse training rows/,
  ],
  [
    "views",
    "learns from hidden rows",
    {
      fit: (train, ...rest) =>
        sound.fit({ ...train, view: undefined, rowCount: train.columns[0].values.length }, ...rest),
    },
    /training on a view: predictions/,
  ],
  ["views", "keeps hidden values", fitting((_, train) => ({ cuts: ranksOf(train, 0).distinct })), /state.cuts/],
  ["oneRow", "divides by n - 1", spoiltIf((state) => state.targets.length === 1), /0 for every class/],
  ["oneClass", "divides by the targets' range", spoiltIf((state) => new Set(state.targets).size === 1), /30 of 30/],
  ["missingValues", "passes NaN on", spoiltIf((s, rows) => testValues(s, rows, 2).includes(NaN)), /gaps in the test/],
  ["missingValues", "needs a value", spoiltIf((s) => s.inputs[0].values.every(Number.isNaN)), /first two columns/],
  ["unseenValues", "underflows", spoiltIf((state, rows) => testValues(state, rows, 0)[0] > 500), /far outside/],
  [
    "unseenValues",
    "has no count for a label",
    spoiltIf((state, rows) => testValues(state, rows, 1).some((code) => !state.inputs[1].values.includes(code))),
    /declared but in no training row/,
  ],
  ["constantColumns", "divides by a range", spoiltIf((state) => new Set(state.inputs[0].values).size === 1), /row 1/],
  ["negativeNumbers", "takes logarithms", spoiltIf((state) => state.inputs[0].values.some((x) => x < 0)), /row 1/],
  [
    "updatePure",
    "updates in place",
    { update: (s, ...rest) => Object.assign(s, sound.update(s, ...rest)) },
    /old state/,
  ],
  ["updateLearns", "ignores batches", { update: (state) => state }, /error is 100%/],
  ["updateLearns", "forgets", { update: (_state, ...rest) => sound.fit(...rest) }, /error is 100%/],
];

describe("a faulty learner", () => {
  test.each(FAULTS)("fails %s if it %s", (name, _fault, changes, message) => {
    const failures = failuresOf(only(learnerChecks(learnerWith(changes)), name));
    expect(failures[name]).toContain(`parzen fails "${name}"`);
    expect(failures[name]).toMatch(message);
  });

  test("stands ready for every check", () => {
    const names = learnerChecks(learnerWith({})).map((check) => check.name);
    expect(new Set(FAULTS.map(([name]) => name))).toEqual(new Set(names));
  });
});

describe("a sound learner", () => {
  const passes = (changes) => expect(failuresOf(learnerChecks(learnerWith(changes)))).toEqual({});

  test("passes every check", () => passes({}));

  test("may draw a number for each column, and a sample of the rows", () =>
    passes({
      update: undefined,
      fit(train, options, context) {
        for (const _ of train.attributes.slice(targetIndex(train))) context.random.next();
        const sample = Array.from({ length: train.rowCount }, () => context.random.int(train.rowCount));
        return sound.fit(selectRows(train, sample), options, context);
      },
    }));

  test("may refuse negative numbers, need several rows and take two classes only", () =>
    passes({
      update: undefined,
      capabilities: { attributes: ["numeric"], targets: ["nominal"], minRows: 5, maxClasses: 2 },
      ...fitting((state) => {
        if (state.inputs[0].values.some((value) => value < 0)) throw new MleeError("unsupported", "counts only");
      }),
    }));

  test("meets every type that it declares", () => {
    const seen = new Set();
    passes({
      update: undefined,
      capabilities: {
        ...sound.capabilities,
        attributes: ["date", "string", "relational", "nominal"],
        targets: ["date"],
      },
      fit(train, options, context) {
        for (const { type } of train.attributes) seen.add(type);
        const isRead = (attribute) => isQuantity(attribute) || attribute.type === "nominal";
        const unread = inputsOf(train).filter((index) => !isRead(train.attributes[index]));
        const read = inputsOf(train).filter((index) => !unread.includes(index));
        const state = sound.fit(dropAttributes(train, unread), options, context);
        return { ...state, inputs: state.inputs.map((input, at) => ({ ...input, index: read[at] })) };
      },
    });
    expect(seen).toEqual(new Set(["date", "string", "relational", "nominal"]));
  });
});

describe("the suite", () => {
  test("leaves out what the capabilities do not promise", () => {
    const capabilities = { attributes: ["numeric"], targets: ["numeric"], missing: false, weights: false };
    const names = learnerChecks(learnerWith({ capabilities, update: undefined })).map((check) => check.name);
    const left = learnerChecks(learnerWith({})).filter((check) => !names.includes(check.name));
    expect(left.map((check) => check.name).join()).toBe("probabilities,weights,missingValues,updatePure,updateLearns");
  });

  test("skips an exempt check and keeps the reason", () => {
    const checks = only(
      learnerChecks(learnerWith({ describe: undefined }), { exempt: { prints: "opaque" } }),
      "prints",
    );
    expect(checks[0].exemption).toBe("opaque");
    expect(failuresOf(checks)).toEqual({});
  });

  test("refuses a mistyped exemption, one without a reason, and a definition that was not called", () => {
    expect(() => learnerChecks(learnerWith({}), { exempt: { lerns: "x" } })).toThrow('Did you mean "learns"?');
    expect(() => learnerChecks(learnerWith({}), { exempt: { learns: " " } })).toThrow("give the reason");
    expect(() => learnerChecks(defineLearner(sound))).toThrow("call it, as parzen()");
  });

  test("reports all failures together", () => {
    const checks = learnerChecks(learnerWith({ describe: undefined, ...fitting(() => ({ inputs: [] })) }));
    expect(() => runChecks(checks.slice(0, 5))).toThrow(/^2 of 5 checks failed.*"learns".*"prints"/s);
  });
});
