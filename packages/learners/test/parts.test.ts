import { createRandom, saveModelFile, toSparse, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bagging } from "../src/meta/bagging.ts";
import { c45, extraTrees, forest } from "../src/trees/index.ts";
import { noisyTable } from "./trees/tables.ts";

const bytesOf = (model) => saveModelFile({ kind: "model", filters: [], model });
const forms = {
  dense: (data) => data,
  sparse: (data) => toSparse(data),
  someLeftOut: (data) =>
    withWeights(
      data,
      Array.from({ length: data.rowCount }, (_, row) => row % 3),
    ),
};
const cases = fc.record({
  seed: fc.nat(),
  rowCount: fc.constantFrom(2, 60, 550),
  classCount: fc.constantFrom(0, 3),
  labelCounts: fc.constantFrom([], [9]),
  missing: fc.constantFrom(0, 0.1),
  form: fc.constantFrom(...Object.keys(forms)),
  threads: fc.integer({ min: 1, max: 4 }),
  predictsTrain: fc.boolean(),
});

test.each([
  ["forest", forest({ size: 5 })],
  ["forest without out-of-bag error", forest({ size: 3, outOfBag: false })],
  ["extra-trees", extraTrees({ size: 12 })],
  ["bagging", bagging({ size: 4, importance: true })],
])("however the parts of %s are dealt out, the model and its predictions are those of one fit", (_name, learner) => {
  fc.assert(
    fc.property(cases, ({ form, threads, predictsTrain, ...shape }) => {
      const data = forms[form](noisyTable(shape));
      const run = { seed: shape.seed, predictsTrain };
      const handles = Array.from({ length: threads }, () => learner.inParts(structuredClone(data), run));
      const joiner = learner.inParts(data, run);
      const random = createRandom(shape.seed);
      const parts = [];
      for (const index of random.shuffle([...Array(joiner.count).keys()])) {
        parts[index] = structuredClone(handles[random.int(threads)].fitPart(index));
      }
      const { model, predictions } = joiner.join(parts);
      const whole = learner.fit(data, run);
      expect(Buffer.compare(bytesOf(model), bytesOf(whole))).toBe(0);
      expect(predictions).toEqual(predictsTrain ? whole.predict(data) : undefined);
    }),
    { numRuns: 12 },
  );
});

test("a join that lacks a part is refused, and a learner that does not split has no parts", () => {
  const fit = forest({ size: 3 }).inParts(noisyTable({ seed: 1, rowCount: 20, classCount: 2 }));
  expect(() => fit.join([fit.fitPart(0), fit.fitPart(1)])).toThrow("forest: expected 3 parts to join, got 2");
  expect(c45().inParts).toBeUndefined();
});
