import { defineClusterer, numbersOf, option, weightsOf } from "@mlee/core-data";
import { expect, test } from "vitest";
import { z } from "zod";
import { clustererChecks } from "../../src/index.ts";
import { failuresOf, only } from "../verdicts.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const firstColumn = (rows) => numbersOf(rows, 0);

function meanOf(values, weights) {
  const known = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  return sum(known.map((row) => values[row] * weights[row])) / sum(known.map((row) => weights[row])) || 0;
}

/** Parts the rows at the mean of the first attribute. */
const sound = {
  name: "halves",
  summary: "Below and above the mean",
  capabilities: { attributes: ["numeric", "nominal"], missing: true, weights: true },
  fit(train) {
    const known = firstColumn(train).filter((value) => !Number.isNaN(value));
    return { mean: meanOf(firstColumn(train), weightsOf(train)), count: new Set(known).size > 1 ? 2 : 1 };
  },
  clusterCount: ({ count }) => count,
  assign: ({ mean, count }, rows) => Int32Array.from(firstColumn(rows), (value) => count > 1 && value > mean),
  logDensities: ({ mean }, rows) => firstColumn(rows).map((value) => -Math.abs(value - mean) || 0),
};

const checksOf = (changes) => clustererChecks(defineClusterer({ ...sound, ...changes })());
const fitWith = (change) => ({
  fit: (train, options, context) => ({ ...sound.fit(train), ...change(train, options, context) }),
});
const assignAfter = (action) => ({
  assign(state, rows) {
    action(state, rows);
    return sound.assign(state, rows);
  },
});
const densityWith = (change) => ({
  logDensities: (state, rows) => sound.logDensities(state, rows).map((log, row) => change(log, state, rows, row)),
});
const spreadOf = (values) => Math.max(...values) - Math.min(...values);

const BROKEN = {
  findsGroups: { assign: (_, rows) => new Int32Array(rows.rowCount) },
  memberships: { memberships: ({ count }, rows) => new Float64Array(rows.rowCount * count).fill(1) },
  densities: densityWith((log) => -log),
  weights: fitWith((train) => ({ mean: meanOf(firstColumn(train), new Array(train.rowCount).fill(1)) })),
  prints: { describe: (state) => `mean ${state.average}` },
  abort: fitWith((_train, _options, { signal }) => {
    try {
      signal.throwIfAborted();
    } catch {
      return { stopped: true };
    }
  }),
  specRoundTrip: {
    options: {
      scale: option(
        z
          .number()
          .default(1)
          .transform((value) => value + 1),
        { help: "" },
      ),
    },
  },
  sameSeed: fitWith(() => ({ noise: Math.random() })),
  inputIntact: fitWith((train) => void train.columns[0].values.sort()),
  saveAndLoad: fitWith(() => ({ lookup: new Map() })),
  assignPure: assignAfter((state, rows) => Object.assign(state, { last: rows.rowCount })),
  batchIndependent: { assign: (state, rows) => sound.assign({ ...state, mean: sound.fit(rows).mean }, rows) },
  sparse: fitWith((train) => ({ mean: 10 + 1 / train.columns[2].values.length })),
  views: fitWith((train) => ({ mean: sum(train.columns[0].values.filter(Boolean)) / train.rowCount })),
  awkwardNames: fitWith((train) => (train.attributes[0].name in {} ? { mean: 0 } : {})),
  oneRow: { ...fitWith((train) => ({ spare: train.rowCount - 1 })), ...densityWith((log, { spare }) => log / spare) },
  constantColumns: {
    ...fitWith((train) => ({ spread: spreadOf(firstColumn(train)) })),
    ...densityWith((log, { spread }) => log / spread),
  },
  negativeNumbers: densityWith((log, { mean }) => log - Math.log(mean)),
  equalRows: fitWith(() => ({ count: 2 })),
  missingValues: densityWith((_, { mean }, rows, row) => -Math.abs(firstColumn(rows)[row] - mean)),
  unseenValues: densityWith((log) => Math.log(Math.exp(log))),
};

test("a sound clusterer passes every check", () => {
  expect(failuresOf(checksOf({}))).toEqual({});
});

test("each check has a broken clusterer here", () => {
  const names = checksOf({}).map(({ name }) => name);
  expect(names.toSorted()).toEqual(Object.keys(BROKEN).toSorted());
});

test.each(Object.keys(BROKEN))("%s catches a clusterer with that fault", (name) => {
  const message = failuresOf(only(checksOf(BROKEN[name]), name))[name];
  expect(message).toContain(`fails "${name}"`);
  expect(message).not.toMatch(/is not a function|Cannot read/);
});

test("a cluster number out of range is caught", () => {
  const checks = checksOf({ assign: (_, rows) => new Int32Array(rows.rowCount).fill(2) });
  expect(failuresOf(only(checks, "memberships")).memberships).toContain("put row 1 in cluster 2, of 2 clusters");
});

test("checks that the capabilities do not call for are left out", () => {
  const capabilities = { attributes: ["numeric"], missing: false, weights: false };
  const names = checksOf({ capabilities, logDensities: undefined }).map(({ name }) => name);
  const absent = Object.keys(BROKEN).filter((name) => !names.includes(name));
  expect(absent).toEqual(["densities", "weights", "missingValues"]);
});
