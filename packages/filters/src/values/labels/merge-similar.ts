import { option, type StopSignal } from "@mlee/core-data";
import { logChiSquaredTail, sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { defineBuiltIn } from "../../define.ts";
import { ANY_TABLE_WITH_CLASSES } from "../../shared/capabilities.ts";
import { chooseInputs, NOMINAL } from "../../shared/choose.ts";
import { rangeOptions, SUPERVISED, switchOption } from "../../shared/options.ts";
import { classTable } from "../class-table.ts";
import { applyRecodings, type Recoding, regroup } from "./recoding.ts";

/** ln of the p-value of Pearson's test that rows and columns are independent. Empty ones are left out. */
function logIndependence(table: readonly Float64Array[]): number {
  const rows = table.filter((row) => sumOf(row) > 0);
  if (rows.length < 2) return 0;
  const columnSums = rows[0].map((_, column) => sumOf(rows.map((row) => row[column])));
  const total = sumOf(columnSums);
  let statistic = 0;
  for (const row of rows) {
    const share = sumOf(row) / total;
    for (const [column, sum] of columnSums.entries()) {
      if (sum > 0) statistic += (row[column] - share * sum) ** 2 / (share * sum);
    }
  }
  return logChiSquaredTail(statistic, (rows.length - 1) * (columnSums.filter((sum) => sum > 0).length - 1));
}

/** ln of the number of ways to part `labels` things into `groups` groups: Kass's Bonferroni multiplier. */
function logPartitions(labels: number, groups: number): number {
  const logs = new Float64Array(groups + 1).fill(-Infinity, 2);
  logs[0] = -Infinity;
  for (let count = 2; count <= labels; count++) {
    for (let parts = Math.min(count, groups); parts >= 1; parts--) {
      const [joining, alone] = [Math.log(parts) + logs[parts], logs[parts - 1]];
      logs[parts] = Math.max(joining, alone) + Math.log1p(Math.exp(-Math.abs(joining - alone)));
    }
  }
  return logs[groups];
}

interface Group {
  readonly codes: readonly number[];
  readonly weights: Float64Array;
  /** `logIndependence` against each earlier group. */
  readonly likeness: number[];
}

function mostAlike(groups: readonly Group[]): { first: number; second: number; likeness: number } {
  let best = { first: 0, second: 0, likeness: -Infinity };
  for (const [second, { likeness }] of groups.entries()) {
    for (let first = 0; first < second; first++) {
      if (likeness[first] > best.likeness) best = { first, second, likeness: likeness[first] };
    }
  }
  return best;
}

function chaidGroups(table: readonly Float64Array[], significance: number, signal: StopSignal): (readonly number[])[] {
  const logLevel = Math.log(significance);
  const groups = table.map((weights, code): Group => {
    signal.throwIfAborted();
    return { codes: [code], weights, likeness: table.slice(0, code).map((other) => logIndependence([other, weights])) };
  });
  for (let pair = mostAlike(groups); pair.likeness > logLevel; pair = mostAlike(groups)) {
    signal.throwIfAborted();
    const { first, second } = pair;
    const [gone] = groups.splice(second, 1);
    for (const later of groups.slice(second)) later.likeness.splice(second, 1);
    const weights = groups[first].weights.map((weight, code) => weight + gone.weights[code]);
    const against = (other: Group): number => logIndependence([other.weights, weights]);
    const codes = [...groups[first].codes, ...gone.codes].sort((a, b) => a - b);
    groups[first] = { codes, weights, likeness: groups.slice(0, first).map(against) };
    for (const later of groups.slice(first + 1)) later.likeness[first] = against(later);
  }
  const adjusted = logIndependence(groups.map(({ weights }) => weights)) + logPartitions(table.length, groups.length);
  return groups.length > 1 && adjusted > logLevel ? [[...table.keys()]] : groups.map(({ codes }) => codes);
}

/**
 * CHAID's merging, without its re-splitting: the two groups of labels whose classes differ least merge, until all
 * pairs differ significantly. If what remains fails a Bonferroni-adjusted test, all the labels merge.
 */
export const mergeSimilar = defineBuiltIn({
  name: "merge-similar",
  aliases: [`${SUPERVISED}.MergeNominalValues`],
  summary: "Merges the labels whose classes do not differ significantly, as CHAID does",
  citation:
    "Kass (1980). An exploratory technique for investigating large quantities of categorical data. Applied Statistics 29(2).",
  options: {
    ...rangeOptions("merge labels of"),
    significance: option(z.number().gt(0).max(1).default(0.05), {
      flag: "-L",
      help: "the significance level of the tests",
    }),
    short: switchOption("name labels by the numbers of their members", "-O"),
  },
  capabilities: ANY_TABLE_WITH_CLASSES,
  fit: (train, options, { signal }): Recoding[] =>
    chooseInputs("merge-similar", train, options, NOMINAL).map((index) => {
      const groups = chaidGroups(classTable(train, index), options.significance, signal);
      const recoding = regroup(train, index, groups);
      if (!options.short) return recoding;
      return { ...recoding, labels: groups.map((codes) => codes.map((code) => code + 1).join("_")) };
    }),
  apply: applyRecodings,
});
