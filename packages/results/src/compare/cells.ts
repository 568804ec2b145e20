// One data set's row: each learner's value, and its test against the baseline.
import { bayesianCorrelatedTTest, correctedTTest, pairedTTest, signTest, wilcoxonTest } from "@mlee/evaluation";
import { pairwiseOf, recordedTest } from "../judge/pairwise.ts";
import { standingOf } from "../judge/standings.ts";
import { whyUntestable } from "../record/pairs.ts";
import type { ComparisonCell, ComparisonOptions, ComparisonRow } from "./comparison.ts";
import { type Criterion, meanOf } from "./criterion.ts";
import { pairsOf } from "./table-pairs.ts";
import { entriesOf, type Table } from "./tables.ts";

export interface Settings extends Required<Pick<ComparisonOptions, "test" | "alpha" | "correction" | "rope">> {
  readonly criterion: Criterion;
}

/** A cell before any test. */
export interface Measured extends Pick<ComparisonCell, "learner" | "status" | "value" | "deviation"> {
  readonly perFold: readonly number[];
}

type Finding = Pick<ComparisonCell, "outcome" | "p" | "adjustedP" | "posterior">;

const NO_VALUE = { value: NaN, deviation: NaN, perFold: [] };
const NO_FINDING: Finding = { outcome: undefined, p: NaN, adjustedP: NaN, posterior: undefined };

function deviationOf(perFold: readonly number[]): number {
  const values = perFold.filter(Number.isFinite);
  const mean = meanOf(values);
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return values.length < 2 ? NaN : Math.sqrt(squares / (values.length - 1));
}

export function measure(table: Table, learner: string, criterion: Criterion): Measured {
  const without = (status: Measured["status"]): Measured => ({ learner, status, ...NO_VALUE });
  const entry = table.sets[0].entries.get(learner);
  if (entry === undefined) return without(table.unpaired.includes(learner) ? "unpaired" : "absent");
  const { status } = standingOf(entry.learner);
  if (status !== "complete") return without(status === "unsupported" ? status : "failed");
  const runs = entriesOf(table, learner).map((one) => one.learner);
  const value = meanOf(runs.map(criterion.ofLearner));
  const perFold = runs.flatMap(({ tasks }) => tasks.map(criterion.ofTask));
  return Number.isNaN(value)
    ? without("undefined")
    : { learner, status: "ok", value, deviation: deviationOf(perFold), perFold };
}

export function usesPredictions({ test, criterion }: Settings): boolean {
  return test === "mcnemar" || (test === "leaderboard" && !criterion.isTime);
}

/** Why the learners cannot be tested on this data set, if they cannot. It reads on from "since". */
export function whyUntested({ sets }: Table, settings: Settings): string | undefined {
  const { design, folds } = sets[0].records[0];
  const all = sets.flatMap(() => folds);
  const reason = whyUntestable({ design });
  if (reason !== undefined) return reason;
  if (settings.test === "mcnemar" && design.isGrouped && all.length === 1) return "grouped rows are not independent";
  if (usesPredictions(settings)) return undefined;
  if (all.length < 2) return "this test needs several splits";
  const hasLoneRows = design.method === "loo" && !design.isGrouped;
  return hasLoneRows && !settings.criterion.isPerRow
    ? `${settings.criterion.name} means nothing on a fold of one row`
    : undefined;
}

function frequentistTest(table: Table, settings: Settings, notes: string[]): (a: Measured, b: Measured) => number {
  const { testTrainRatio } = table.sets[0].records[0].design;
  if (usesPredictions(settings)) {
    const pairs = pairsOf(table);
    const scored = table.sets[0].complete.filter(
      (column) => measure(table, column, settings.criterion).status === "ok",
    );
    const recorded = recordedTest(pairs, settings.test === "mcnemar" ? "McNemarP" : "DifferenceP");
    if (pairs.length >= (scored.length * (scored.length - 1)) / 2) return (a, b) => recorded(a.learner, b.learner);
    notes.push(`Prediction files of ${table.name} are missing, so it has the plain corrected t-test.`);
  }
  if (settings.test === "paired-t") return (a, b) => pairedTTest(a.perFold, b.perFold).p;
  if (settings.test === "wilcoxon") return (a, b) => wilcoxonTest(a.perFold, b.perFold).p;
  if (settings.test === "sign") return (a, b) => signTest(a.perFold, b.perFold).p;
  return (a, b) => correctedTTest(a.perFold, b.perFold, testTrainRatio).p;
}

/** Which way the figures that the test saw point: 1 if the cell's are the greater. */
function testedDirection(cell: Measured, base: Measured, settings: Settings): number {
  if (usesPredictions(settings)) return Math.sign(cell.value - base.value);
  const differences = cell.perFold.map((value, at) => value - base.perFold[at]).filter(Number.isFinite);
  if (settings.test === "sign") return Math.sign(meanOf(differences.map(Math.sign)));
  if (settings.test !== "wilcoxon") return Math.sign(meanOf(differences));
  const bySize = differences.filter((difference) => difference !== 0).sort((a, b) => Math.abs(a) - Math.abs(b));
  return Math.sign(meanOf(bySize.map((difference, at) => Math.sign(difference) * (at + 1))));
}

function frequentistFindings(
  table: Table,
  cells: readonly Measured[],
  base: Measured,
  settings: Settings,
  notes: string[],
): Finding[] {
  const test = frequentistTest(table, settings, notes);
  const sign = settings.criterion.direction === "lower" ? 1 : -1;
  const order = cells.toSorted((a, b) => sign * (a.value - b.value));
  const labels = order.map(({ learner }) => learner);
  const family = settings.test === "leaderboard" ? "with the better" : "all pairs";
  const pairwise = pairwiseOf(labels, (first, second) => test(order[first], order[second]), family);
  const raw = pairwise.p[order.indexOf(base)];
  const adjusted = settings.correction === "holm" ? pairwise.adjustedP[order.indexOf(base)] : raw;
  return cells.map((cell) => {
    const at = order.indexOf(cell);
    if (Number.isNaN(raw[at])) return NO_FINDING;
    const direction = Math.sign(cell.value - base.value);
    // A mark must agree with the values that are shown beside it, which are pooled and not means of folds.
    const differs =
      adjusted[at] <= settings.alpha && direction !== 0 && direction === testedDirection(cell, base, settings);
    const isBetter = direction < 0 === (settings.criterion.direction === "lower");
    const outcome = differs ? (isBetter ? "better" : "worse") : "tie";
    return { outcome, p: raw[at], adjustedP: adjusted[at], posterior: undefined };
  });
}

function bayesianFinding(table: Table, cell: Measured, base: Measured, { criterion, rope, alpha }: Settings): Finding {
  const { testTrainRatio } = table.sets[0].records[0].design;
  const width = criterion.hasUnits ? rope * base.value : rope;
  if (!Number.isFinite(width)) return NO_FINDING;
  const { below, within, above } = bayesianCorrelatedTTest(cell.perFold, base.perFold, testTrainRatio, width);
  if (Number.isNaN(within)) return NO_FINDING;
  const [better, worse] = criterion.direction === "lower" ? [below, above] : [above, below];
  const posterior = { better, equivalent: within, worse };
  const outcome = (["better", "equivalent", "worse"] as const).find((name) => posterior[name] >= 1 - alpha) ?? "tie";
  return { ...NO_FINDING, outcome, posterior };
}

/** `measured` has the baseline first. */
export function rowOf(table: Table, measured: readonly Measured[], settings: Settings, notes: string[]): ComparisonRow {
  const [base] = measured;
  const sound = measured.filter(({ status }) => status === "ok");
  let findings: Finding[] = [];
  if (base.status === "ok" && sound.length > 1 && whyUntested(table, settings) === undefined) {
    findings =
      settings.test === "bayes"
        ? sound.map((cell) => bayesianFinding(table, cell, base, settings))
        : frequentistFindings(table, sound, base, settings, notes);
  }
  const cells = measured.map((cell) => {
    const { learner, status, value, deviation } = cell;
    return { learner, status, value, deviation, ...((cell !== base && findings[sound.indexOf(cell)]) || NO_FINDING) };
  });
  const { estimation, folds } = table.sets[0].records[0];
  const experiments = table.sets.flatMap(({ records }) => records.map(({ prefix }) => prefix));
  return { name: table.name, experiments, estimation, folds: folds.length * table.sets.length, cells };
}
