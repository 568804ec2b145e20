import {
  columnOf,
  createDataset,
  defineFilter,
  filterRows,
  inputsOf,
  numbersOf,
  option,
  ranksOf,
  selectRows,
  targetIndex,
  withTarget,
  withWeights,
} from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { filterChecks } from "../../src/index.ts";
import { failuresOf, only } from "../verdicts.ts";

function mapNumbers(data, positions, change) {
  const columns = data.attributes.map((_, index) =>
    positions.includes(index)
      ? { kind: "numbers", values: numbersOf(data, index).map((value, row) => change(value, index, row)) }
      : columnOf(data, index),
  );
  return createDataset({ ...data, columns });
}

const known = (values) => values.filter((value) => !Number.isNaN(value));

/** Divides each numeric input by its largest training value. */
const sound = {
  name: "shrink",
  summary: "for tests",
  capabilities: { attributes: ["numeric", "nominal", "date", "string", "relational"], missing: true, weights: true },
  fit(train) {
    const positions = inputsOf(train).filter((index) => train.attributes[index].type === "numeric");
    const scales = {};
    for (const index of positions) scales[index] = Math.max(1, ...known(numbersOf(train, index)));
    return { positions, scales };
  },
  apply: ({ positions, scales }, rows) => mapNumbers(rows, positions, (value, index) => value / scales[index]),
};

const filterWith = (changes) => defineFilter({ ...sound, ...changes })();
const fitting = (change) => ({
  fit: (train, _options, context) => ({ ...sound.fit(train), ...change(train, context) }),
});
const applying = (change) => ({ apply: (state, rows) => change(sound.apply(state, rows), state, rows) });
const overflowsIf = (isSpoilt) => fitting((train) => isSpoilt(train) && { positions: [2], scales: { 2: 0 } });
let calls = 0;

const FAULTS = [
  ["wellFormed", "divides by 0", overflowsIf(() => true), /"count" holds Infinity/],
  ["wellFormed", "treats training rows otherwise", { applyToTraining: (_, t) => withTarget(t, 0) }, /rows' target/],
  ["keepsTestRows", "drops test rows", applying((out) => filterRows(out, (row) => row > 0)), /48 rows went in and 47/],
  ["keepsTestRows", "loses weights", applying((output) => withWeights(output, undefined)), /weights\[0\]/],
  [
    "testTargets",
    "mixes the target into an input",
    applying((output) =>
      mapNumbers(output, [0], (value, _, row) => value + numbersOf(output, targetIndex(output))[row]),
    ),
    /with other targets/,
  ],
  [
    "applyPure",
    "learns from test rows",
    applying((out, s, rows) => Object.assign(s, sound.fit(rows)) && out),
    /scales/,
  ],
  ["batchIndependent", "fits each batch", { apply: (_, rows) => sound.apply(sound.fit(rows), rows) }, /row 1 alone/],
  ["streams", "claims to stream", { streams: true }, /fitted on other rows/],
  ["learnsNothing", "claims not to learn", { learns: false }, /fitted on other rows/],
  [
    "learnsNothing",
    "copies rows",
    { learns: false, applyToTraining: (_, t) => selectRows(t, new Int32Array(t.rowCount + 1)) },
    /48 rows went in and 49/,
  ],
  [
    "keepsRows",
    "reverses the training rows",
    { keepsRows: true, applyToTraining: (_, t) => selectRows(t, [...Array(t.rowCount).keys()].reverse()) },
    /weights/,
  ],
  [
    "keepsTarget",
    "moves the target",
    { keepsTarget: true, ...applying((output) => withTarget(output, 0)) },
    /the target/,
  ],
  [
    "abort",
    "swallows the abort",
    fitting((_train, { signal }) => {
      try {
        signal.throwIfAborted();
      } catch {}
    }),
    /caught/,
  ],
  [
    "specRoundTrip",
    "has an option that a spec cannot hold",
    { options: { range: option(z.object({ low: z.number() }).default({ low: 0 }), { help: "" }) } },
    /range must be/,
  ],
  [
    "sameSeed",
    "samples without the seed",
    { applyToTraining: (_, t) => selectRows(t, [calls++ % 9]) },
    /training output/,
  ],
  ["inputIntact", "works in place", applying((out, _, rows) => numbersOf(rows, 0).fill(0) && out), /data.train/],
  ["saveAndLoad", "keeps a function", fitting(() => ({ scale: Math.abs })), /state.scale, which is a function/],
  [
    "targetPosition",
    "makes the last column the target",
    applying((o) => withTarget(o, o.columns.length - 1)),
    /column 1/,
  ],
  ["noTarget", "needs a target", fitting((train) => ({ target: targetIndex(train) })), /has no target/],
  [
    "sparse",
    "skips sparse columns",
    fitting((t) => t.columns[0].kind === "sparse" && { positions: [] }),
    /output.train/,
  ],
  [
    "views",
    "sees hidden rows",
    fitting((t) => ({ positions: [0], scales: [ranksOf(t, 0).distinct.at(-1)] })),
    /output/,
  ],
  ["oneRow", "divides by n - 1", fitting((t) => ({ positions: [0], scales: [t.rowCount - 1] })), /Infinity/],
  ["missingValues", "needs a value", overflowsIf((t) => known(numbersOf(t, 0)).length === 0), /first two columns/],
  [
    "unseenValues",
    "drops unused labels but keeps their codes",
    applying((output) => ({
      ...output,
      attributes: output.attributes.with(1, { name: "shape", type: "nominal", values: ["round", "square", "flat"] }),
    })),
    /"shape" holds 3/,
  ],
];

describe("a faulty filter", () => {
  test.each(FAULTS)("fails %s if it %s", (name, _fault, changes, message) => {
    const failures = failuresOf(only(filterChecks(filterWith(changes)), name));
    expect(failures[name]).toContain(`shrink fails "${name}"`);
    expect(failures[name]).toMatch(message);
  });

  test("stands ready for every check", () => {
    const natures = [{ streams: true }, { learns: false, keepsTarget: true }];
    const names = natures.flatMap((nature) => filterChecks(filterWith(nature))).map((check) => check.name);
    expect(new Set(FAULTS.map(([name]) => name))).toEqual(new Set(names));
  });
});

describe("a sound filter", () => {
  const passes = (changes) => expect(failuresOf(filterChecks(filterWith(changes)))).toEqual({});

  test("passes every check", () => passes({}));

  test("is taken to learn unless it says otherwise, and to change rows if it treats training rows apart", () => {
    expect(filterWith({})).toMatchObject({ learns: true, keepsRows: true, keepsTarget: false });
    expect(filterWith({ applyToTraining: (_, train) => train })).toMatchObject({ learns: true, keepsRows: false });
  });

  test("may stream if it learns nothing from the rows", () =>
    passes({ streams: true, fit: (train) => sound.fit(selectRows(train, [])) }));

  test("may resample the training rows", () =>
    passes({
      apply: (_state, rows) => rows,
      applyToTraining: (_state, train, _options, { random }) =>
        selectRows(train, [random.int(train.rowCount), random.int(train.rowCount)]),
    }));
});
