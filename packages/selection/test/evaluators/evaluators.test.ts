import { createContext, createRandom, selectRows, toSparse, withWeights } from "@mlee/core-data";
import { c45, nb, oner } from "@mlee/learners";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  cfs,
  chiSquared,
  chooseAttributes,
  correlation,
  gainRatio,
  infoGain,
  relieff,
  singleAttribute,
  symmetricalUncertainty,
  treeUse,
  wrapper,
} from "../../src/index.ts";
import { example, meritsOf, table } from "../tables.ts";

const [iris, weather, cpu, credit] = await Promise.all(["iris", "weather", "cpu", "credit-g"].map(example));
const close = (numbers, digits = 6) => numbers.map((number) => expect.closeTo(number, digits));
const BITS = ["0", "1"];

describe("figures from Weka 3.6.14", () => {
  test.each([
    ["info-gain", infoGain(), iris, [0.6982615, 0.3760499, 1.418003, 1.3784027]],
    ["gain-ratio", gainRatio(), iris, [0.381174, 0.2418265, 0.733996, 0.8713692]],
    ["symmetrical-uncertainty", symmetricalUncertainty(), weather, [0.1960127, 0, 0, 0.0499888]],
    ["chi-squared", chiSquared(), iris, [126.4130206, 70.6403509, 268.4190476, 266.9082126]],
    ["oner", singleAttribute({ learner: oner() }), iris, [72, 55.3333333, 92.6666667, 95.3333333]],
    ["relieff", relieff(), weather, [0.0547619, -0.0313681, 0.0113415, -0.002381]],
    ["relieff by rank", relieff({ k: 5, weightByRank: true }), weather, [0.240195, -0.0930993, 0.0097026, -0.0140422]],
  ])("%s", (_name, evaluator, data, expected) => {
    expect(meritsOf(evaluator, data)).toEqual(close(expected));
  });

  test("relieff for a numeric target, as far as ties between neighbours allow", () => {
    expect(meritsOf(relieff(), cpu)).toEqual(close([-0.0126, 0.0648, 0.111, 0.0707, 0.0481, 0.1363], 2));
  });

  test("subsets", () => {
    const chosen = (data, evaluator) => chooseAttributes(data, { evaluator }).chosen;
    expect(chosen(credit, cfs())).toEqual([0, 1, 2]);
    expect(chosen(weather, cfs())).toEqual([0, 3]);
    expect(chosen(weather, cfs({ locallyPredictive: false }))).toEqual([0]);
    expect(chosen(cpu, cfs({ standardise: false, locallyPredictive: false }))).toEqual([1, 2, 3, 4, 5]);
    expect(chosen(iris, wrapper({ learner: c45() }))).toEqual([3]);
  });
});

test("correlation is the size of that which pandas gives", () => {
  expect(meritsOf(correlation(), cpu)).toEqual(
    close([0.3070994, 0.7949313, 0.8630041, 0.6626414, 0.6089033, 0.6052093]),
  );
});

test("correlation bears huge values and those far from 0", () => {
  const rows = [1, 2, 3].map((x, row) => [x * 1e300, 1e12 + x, 5, null, [1, 3, 2][row]]);
  expect(meritsOf(correlation(), table(Array(5).fill("numeric"), rows))).toEqual(close([0.5, 0.5, 0, 0], 3));
});

test("missing values are shared among the labels, or are a label", () => {
  const data = table(
    [BITS, BITS],
    [
      ["0", "0"],
      ["1", "1"],
      [null, "0"],
      [null, "1"],
    ],
  );
  // Shared, the table is [[1.5, 0.5], [0.5, 1.5]]; kept apart, half of the rows tell the class.
  expect(meritsOf(chiSquared(), data)).toEqual(close([1]));
  expect(meritsOf(infoGain({ missing: "separate" }), data)).toEqual(close([0.5]));
});

test("relieff and the wrapper see an exclusive or, which information gain cannot", () => {
  const rows = Array.from({ length: 64 }, (_, row) =>
    [row & 1, (row >> 1) & 1, (row >> 2) & 1, (row ^ (row >> 2)) & 1].map(String),
  );
  const data = table([BITS, BITS, BITS, BITS], rows);
  expect(meritsOf(infoGain(), data)).toEqual([0, 0, 0]);
  expect(chooseAttributes(data, { evaluator: relieff({ samples: 30 }), top: 2 }).chosen.toSorted()).toEqual([0, 2]);
  const judge = wrapper({ learner: c45({ prune: false, collapse: false }) }).judge(data, createContext());
  expect(judge.merit([0, 2])).toBe(1);
  expect(judge.merit([0, 1])).toBeLessThan(0.6);
});

test("tree-use follows the levels of Quinlan's weather tree, and needs a tree", () => {
  expect(meritsOf(treeUse({ learner: c45() }), weather)).toEqual([1, 0, 0.5, 0.5]);
  expect(() => meritsOf(treeUse({ learner: nb() }), weather)).toThrow(/nb is not one tree/);
});

test("CFS gives Hall's merit, in whatever order subsets are asked for", () => {
  const sizes = [0, 1, 2, 3, 4, 5, 6].map((target) => correlation().merits({ ...cpu, target }, createContext()));
  const hall = (subset) => {
    const relevance = subset.reduce((sum, a) => sum + sizes[6][a], 0);
    const between = subset.flatMap((a) => subset.map((b) => sizes[a][b])).reduce((sum, size) => sum + size, 0);
    return subset.length === 0 ? 0 : relevance / Math.sqrt(subset.length + between);
  };
  const judge = cfs().judge(cpu, createContext());
  fc.assert(
    fc.property(fc.subarray([0, 1, 2, 3, 4, 5]), fc.nat(5), (subset, change) => {
      const changed = subset.includes(change) ? subset.filter((a) => a !== change) : [...subset, change];
      expect(judge.merit(subset)).toBeCloseTo(hall(subset), 10);
      expect(judge.meritsAround(subset, [change])[0]).toBeCloseTo(hall(changed), 10);
    }),
  );
});

/** Many zeros, some missing values, a constant attribute and an empty one. */
function ragged(seed) {
  const random = createRandom(seed);
  const orMissing = (cell) => (random.next() < 0.1 ? null : cell);
  const rows = Array.from({ length: 40 }, (_, row) => {
    const number = random.next() < 0.4 ? 0 : random.normal() + 3 * (row % 2);
    return [orMissing(number), orMissing("abc"[random.int(2 + (row % 2))]), random.normal(), 7, null, BITS[row % 2]];
  });
  return table(["numeric", ["a", "b", "c"], "numeric", "numeric", "numeric", BITS], rows);
}

const FEW = { numRuns: 15 };

test.each([infoGain, gainRatio, symmetricalUncertainty, chiSquared, correlation, relieff])(
  "sparse columns give what dense ones give, and idle attributes get 0 (%#)",
  (evaluator) => {
    const property = fc.property(fc.nat(), (seed) => {
      const merits = meritsOf(evaluator(), ragged(seed));
      expect(merits.slice(3)).toEqual([0, 0]);
      expect(meritsOf(evaluator(), toSparse(ragged(seed)))).toEqual(close(merits, 9));
    });
    fc.assert(property, FEW);
  },
);

test.each([infoGain, chiSquared, correlation])("a row of weight 2 counts as two rows (%#)", (evaluator) => {
  const weights = Array.from({ length: 40 }, (_, row) => row % 3);
  const repeats = weights.flatMap((weight, row) => Array(weight).fill(row));
  const property = fc.property(fc.nat(), (seed) => {
    const repeated = meritsOf(evaluator(), selectRows(ragged(seed), repeats));
    expect(meritsOf(evaluator(), withWeights(ragged(seed), weights))).toEqual(close(repeated, 9));
  });
  fc.assert(property, FEW);
});
