// Every test against SciPy on seeded samples, with and without ties and zero differences.
import { execFileSync } from "node:child_process";
import { createRandom } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { needs, succeeds } from "../../../../scripts/test-needs.js";
import {
  bayesianCorrelatedTTest,
  correctedTTest,
  friedmanTest,
  holmAdjust,
  mcNemarTest,
  pairedTTest,
  signTest,
  wilcoxonTest,
} from "../../src/index.ts";
import { fTail, normalRangeQuantile, studentTail } from "../../src/significance/distributions.ts";
import { expectRelative } from "./relative.ts";

const PYTHON = "/usr/bin/python3";
const random = createRandom(1);

/** Whole numbers give ties and zeros that both sides see exactly. */
function sample(size, shift, isCoarse) {
  const draw = (mean) => (isCoarse ? Math.round(2 * (random.normal() + mean)) : random.normal() + mean);
  return [Array.from({ length: size }, () => draw(shift)), Array.from({ length: size }, () => draw(0))];
}

const cases = {
  pairs: [5, 10, 12, 45, 100, 600].flatMap((size) =>
    [0, 0.7, 3].flatMap((shift) => [sample(size, shift, false), sample(size, shift, true)]),
  ),
  counts: [
    [0, 1],
    [0, 6],
    [3, 12],
    [12, 3],
    [20, 21],
    [100, 140],
    [2, 900],
    [9000, 11000],
    [499_000, 501_000],
  ],
  tables: [
    [3, 3],
    [5, 4],
    [30, 7],
    [200, 12],
  ].flatMap(([rows, columns]) =>
    [1, 1e6].map((grain) =>
      Array.from({ length: rows }, () =>
        Array.from({ length: columns }, (_, at) => Math.round(grain * (random.normal() + at / 4))),
      ),
    ),
  ),
  t: [1, 2, 9, 99, 4999, 1e6].flatMap((freedom) => [-3, 1e-6, 0.5, 2, 8, 30].map((t) => [t, freedom])),
  ranges: [2, 3, 7, 20, 100].flatMap((count) => [0.1, 0.05, 0.001].map((tail) => [tail, count])),
};

const SCRIPT = `
import json, sys, itertools, warnings
import numpy as np
from scipy import stats
warnings.simplefilter("ignore")
cases = json.load(sys.stdin)
def wilcoxon(d):
    d = d[d != 0]
    if len(d) > 50: return stats.wilcoxon(d, method="approx").pvalue
    ranks = stats.rankdata(abs(d))
    if len(set(ranks)) == len(d): return stats.wilcoxon(d, method="exact").pvalue
    if len(d) > 12: return None
    sums = np.array(list(itertools.product([0, 1], repeat=len(d)))) @ ranks
    return min(1, 2 * np.mean(sums <= min(ranks[d > 0].sum(), ranks[d < 0].sum())))
def pair(a, b):
    d = np.array(a) - np.array(b)
    scale = np.sqrt((1 / len(d) + 1 / 9) * d.var(ddof=1))
    posterior = stats.t(len(d) - 1, d.mean(), scale)
    return dict(t=stats.ttest_rel(a, b).pvalue, corrected=2 * stats.t.sf(abs(d.mean()) / scale, len(d) - 1),
        sign=stats.binomtest(int((d > 0).sum()), int((d != 0).sum())).pvalue, wilcoxon=wilcoxon(d),
        below=posterior.cdf(-0.25), above=posterior.sf(0.25))
def table(rows):
    n, k = np.shape(rows)
    chi, p = stats.friedmanchisquare(*np.transpose(rows))
    f = (n - 1) * chi / (n * (k - 1) - chi)
    return dict(chi=chi, p=p, fP=stats.f.sf(f, k - 1, (k - 1) * (n - 1)), ranks=stats.rankdata(rows, axis=1).mean(0).tolist())
print(json.dumps(dict(
    pairs=[pair(a, b) for a, b in cases["pairs"]], tables=[table(rows) for rows in cases["tables"]],
    counts=[stats.binomtest(b, b + c).pvalue for b, c in cases["counts"]],
    t=[stats.t.sf(t, df) for t, df in cases["t"]], f=[stats.f.sf(abs(t), 6, df) for t, df in cases["t"]],
    ranges=[stats.studentized_range.isf(tail, k, np.inf) for tail, k in cases["ranges"]])))`;

describe.runIf(needs("SciPy", succeeds(PYTHON, "-c", "import scipy")))("against SciPy", () => {
  let answers = null;
  const scipy = () => {
    answers ??= JSON.parse(execFileSync(PYTHON, ["-c", SCRIPT], { input: JSON.stringify(cases), encoding: "utf8" }));
    return answers;
  };

  test("the paired tests", () => {
    for (const [at, [first, second]] of cases.pairs.entries()) {
      const { below, within, above } = bayesianCorrelatedTTest(first, second, 1 / 9, 0.25);
      const found = {
        t: pairedTTest(first, second).p,
        corrected: correctedTTest(first, second, 1 / 9).p,
        sign: signTest(first, second).p,
        wilcoxon: wilcoxonTest(first, second).p,
        below,
        above,
      };
      for (const [name, expected] of Object.entries(scipy().pairs[at])) {
        if (expected !== null) expectRelative(found[name], expected, 1e-9, `${name} of sample ${at}`);
      }
      expect(below + within + above).toBeCloseTo(1, 12);
    }
  });

  test("McNemar's test, from one row to a million", () => {
    for (const [at, [b, c]] of cases.counts.entries()) expectRelative(mcNemarTest(b, c).p, scipy().counts[at], 1e-7);
  });

  test("Friedman's test and Iman and Davenport's form", () => {
    for (const [at, table] of cases.tables.entries()) {
      const [found, expected] = [friedmanTest(table), scipy().tables[at]];
      expect(found.meanRanks).toEqual(expected.ranks.map((rank) => expect.closeTo(rank, 12)));
      expectRelative(found.statistic, expected.chi);
      expectRelative(found.p, expected.p);
      expectRelative(found.imanDavenport.p, expected.fP);
    }
  });

  test("the distributions, far into their tails", () => {
    for (const [at, [t, freedom]] of cases.t.entries()) {
      expectRelative(studentTail(t, freedom), scipy().t[at], 1e-7, `t ${t} ${freedom}`);
      expectRelative(fTail(Math.abs(t), 6, freedom), scipy().f[at], 1e-7, `F ${t} ${freedom}`);
    }
    for (const [at, [tail, count]] of cases.ranges.entries()) {
      expectRelative(normalRangeQuantile(tail, count), scipy().ranges[at], 1e-7, `range ${tail} ${count}`);
    }
  });
});

test.runIf(needs("R", succeeds("Rscript", "--version")))("Holm's adjustment is R's, with ties and gaps", () => {
  const pValues = [...Array.from({ length: 20 }, () => Number((random.next() ** 4).toFixed(3))), NaN, 0.002, 0.002];
  const script = `cat(format(p.adjust(c(${pValues}), "holm"), digits = 15))`;
  const expected = execFileSync("Rscript", ["-e", script], { encoding: "utf8" }).trim().split(/\s+/).map(Number);
  expect(holmAdjust(pValues)).toEqual(expected.map((p) => (Number.isNaN(p) ? NaN : expect.closeTo(p, 12))));
});
