// What the set-up lines say of an experiment.

import { basename } from "node:path";
import { MleeError } from "@mlee/core-data";
import { tryParseJson } from "@mlee/core-data/text";
import { type CostMatrix, type Measure, parseCostMatrix, parseMeasure } from "@mlee/evaluation";
import type { FoldId } from "../experiment/files.ts";
import type { DesignRecord, ExperimentRecord, FoldRecord } from "./record.ts";

/** A record without its results. */
export type Heading = Omit<ExperimentRecord, "detail" | "learners" | "pairs">;

/** The wording of the `Estimation` line is fixed, since a run knows an experiment again by it. */
const METHODS: readonly (readonly [RegExp, DesignRecord["method"]])[] = [
  [/^(?:stratified )?\d+-fold cross-validation/, "cv"],
  [/^(?:stratified )?holdout/, "holdout"],
  [/^leave-one-out/, "loo"],
  [/^out-of-bag bootstrap/, "bootstrap"],
  [/^a separate test set/, "test"],
  [/^resubstitution/, "resubstitution"],
];

/** Several folds in a repetition are taken for a cross-validation. */
function guessedRatio(folds: readonly FoldId[]): number {
  const perRepeat = folds.length / new Set(folds.map((fold) => fold.repeat)).size;
  return perRepeat >= 2 ? 1 / (perRepeat - 1) : NaN;
}

function designOf(setup: ReadonlyMap<string, string>, folds: readonly FoldId[]): DesignRecord {
  const estimation = setup.get("Estimation") ?? "";
  const ratio = Number(setup.get("TestTrainRatio") ?? guessedRatio(folds));
  return {
    method: METHODS.find(([pattern]) => pattern.test(estimation))?.[1] ?? "given",
    isGrouped: estimation.includes(", grouped by "),
    testTrainRatio: ratio > 0 && ratio < Infinity ? ratio : NaN,
  };
}

function listed(line: string): string[] {
  const list = tryParseJson(line);
  // A line that someone has edited is still worth showing.
  return Array.isArray(list) ? list.map(String) : [line];
}

/** `Notes` is the first run's; a learner that came later can add only its stand-in. */
function notesOf(setup: ReadonlyMap<string, string>): string[] {
  const standIns = [...setup].flatMap(([key, value]) => {
    const [name, label] = key.split(" ");
    return name === "StandIn" ? `${label}: ${value}` : [];
  });
  return [...new Set([...listed(setup.get("Notes") ?? "[]"), ...standIns])];
}

export function defaultMeasure(classes: readonly string[]): Measure {
  return parseMeasure(classes.length > 0 ? "Error" : "RMSE", classes);
}

function scoringOf(
  setup: ReadonlyMap<string, string>,
  classes: readonly string[],
  file: string,
): { measure: Measure; costs: CostMatrix | undefined } {
  const read = <T>(key: string, parse: (line: string) => T): T | undefined => {
    const line = setup.get(key);
    try {
      return line === undefined ? undefined : parse(line);
    } catch (cause) {
      throw new MleeError("input", `in the line "${key}:", ${(cause as Error).message}`, { file, cause });
    }
  };
  const costs = read("Costs", (line) => parseCostMatrix(line, classes));
  const measure = read("Measure", (line) => parseMeasure(line, classes)) ?? defaultMeasure(classes);
  if (measure.kind !== "Cost" || costs !== undefined) return { measure, costs };
  throw new MleeError("input", 'the measure Cost needs a line "Costs:"', { file });
}

export function headingOf(
  prefix: string,
  setup: ReadonlyMap<string, string>,
  classes: readonly string[],
  folds: readonly FoldRecord[],
): Heading {
  return {
    name: basename(prefix),
    prefix,
    setup: Object.fromEntries(setup),
    rows: Number(setup.get("DBSize")),
    attributes: Number(setup.get("Attributes")) - 1,
    target: setup.get("Target") ?? "",
    classes,
    ...scoringOf(setup, classes, `${prefix}.results`),
    estimation: setup.get("Estimation") ?? "given splits",
    design: designOf(setup, folds),
    preparation: listed(setup.get("Preparation") ?? "[]"),
    notes: notesOf(setup),
    folds,
  };
}
