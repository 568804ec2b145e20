import { MleeError, requireWholeNumber } from "@mlee/core-data";
import { countOf, listOf, quote } from "@mlee/core-data/text";
import type { Population } from "./population.ts";
import type { Estimation } from "./split.ts";
import { repeatsOf } from "./split.ts";

const METHODS = ["cv", "holdout", "loo", "bootstrap", "resubstitution", "weka"];

function checkNumbers(estimation: Estimation): void {
  const { method } = estimation;
  if (!METHODS.includes(method)) {
    const found = quote(String(method));
    throw new MleeError("usage", `the estimation method must be ${listOf(METHODS, "or")}, got ${found}`);
  }
  if (method === "cv" || method === "weka") requireWholeNumber("the number of folds", estimation.folds, 2);
  if (method === "bootstrap") requireWholeNumber("the number of bootstrap samples", estimation.samples, 1);
  if (method === "holdout" && !(estimation.fraction > 0 && estimation.fraction < 1)) {
    const expected = "the holdout fraction is the share of rows to test and must lie between 0 and 1, such as 0.33";
    throw new MleeError("usage", `${expected}, got ${estimation.fraction}`);
  }
  requireWholeNumber("the number of repeats", repeatsOf(estimation), 1);
}

function checkSeed(estimation: Estimation, seed: number | "norand"): void {
  if (seed !== "norand") {
    if (Number.isSafeInteger(seed)) return;
    throw new MleeError("usage", `the seed must be a whole number or norand, got ${seed}`);
  }
  if (estimation.method === "bootstrap") {
    throw new MleeError("usage", "the bootstrap draws rows at random, so it needs a number as the seed, not norand");
  }
  if ("repeats" in estimation && (estimation.repeats ?? 1) > 1) {
    throw new MleeError("usage", "with norand every repetition would be the same; give a number as the seed");
  }
}

function checkSize(estimation: Estimation, { rows, groups }: Population): void {
  if (rows.length === 0) throw new MleeError("input", "no row has a value for the target; choose another target");
  if (estimation.method === "resubstitution") return;
  if (estimation.method === "weka" && groups !== undefined) {
    throw new MleeError("usage", "Weka's folds cannot keep groups together; use plain cross-validation with groups");
  }
  const count = groups?.count ?? rows.length;
  const found = countOf(count, groups === undefined ? "labelled row" : "group");
  if (count < 2) throw new MleeError("input", `the data has only ${found}; training and testing need one each`);
  if ("folds" in estimation && estimation.folds > count) {
    const problem = `cannot make ${estimation.folds} folds from ${found}`;
    throw new MleeError("usage", `${problem}; use at most ${count} folds, or leave-one-out`);
  }
}

/** Refuses what cannot be done forward in time. */
export function checkForward(
  estimation: Estimation,
  times: Float64Array,
  rowCount: number,
): asserts estimation is Extract<Estimation, { method: "cv" | "holdout" }> {
  if (times.length !== rowCount) {
    throw new MleeError("usage", `expected ${countOf(rowCount, "time")}, one per row, got ${times.length}`);
  }
  if (estimation.method !== "cv" && estimation.method !== "holdout") {
    throw new MleeError("usage", "only cross-validation and a holdout can test forward in time; use one of those");
  }
  if ((estimation.repeats ?? 1) > 1) {
    throw new MleeError("usage", "forward in time every repetition would be the same; use more folds instead");
  }
}

/** Refuses an estimation that is malformed, or impossible with this seed or these rows. */
export function checkEstimation(estimation: Estimation, seed: number | "norand", population: Population): void {
  checkNumbers(estimation);
  checkSeed(estimation, seed);
  checkSize(estimation, population);
}
