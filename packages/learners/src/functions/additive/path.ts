// The penalty is chosen where the loss of held-out rows is lowest, on a path from the largest that matters down.
import { rowNumbers, type StopSignal, type Validation } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { type Learning, learnTogether, type Split, testWeightOf } from "../../numeric/validation.ts";
import { Descent, type Penalty, type PlacedDesign } from "./descent.ts";
import type { Family, Scores } from "./family.ts";

export interface PathOptions {
  readonly lassoShare: number;
  readonly penalty?: number;
  readonly tolerance: number;
}

export interface PathResult {
  readonly penalty: number;
  /** For each function: a coefficient for each column, and the intercept. */
  readonly coefficients: readonly Float64Array[];
  readonly heldLoss: number | undefined;
  /** For each split, those of its test rows. */
  readonly testScores: readonly Scores[];
}

/** Each penalty is this share of the one before. */
const STEP = 0.6;
const PATIENCE = 2;
/** The path ends at this share of the penalty under which a lasso has no coefficient. */
const MIN_PENALTY_SHARE = 1e-5;
/** A ridge leaves no coefficient at 0, so its path starts as if it had this much of a lasso. */
const MIN_LASSO_SHARE = 0.01;

export function fitPath(
  design: PlacedDesign,
  family: Family,
  weights: Float64Array,
  validation: Validation,
  { lassoShare, penalty: given, tolerance }: PathOptions,
  signal: StopSignal,
): PathResult {
  const whole = new Descent(design, family, weights, rowNumbers(0, weights.length));
  const [steepest, share] = [whole.steepestSlope(), Math.max(MIN_LASSO_SHARE, lassoShare)];
  const stepsTo = (penalty: number): number => Math.ceil(Math.log((penalty * share) / steepest) / Math.log(STEP)) || 0;
  const penaltyAt = (step: number): number => Math.max(given ?? 0, (steepest / share) * pow(STEP, step));
  const partsOf = (penalty: number): Penalty => ({ lasso: lassoShare * penalty, ridge: (1 - lassoShare) * penalty });
  const solveDownTo = (descent: Descent, first: number, last: number, stride = 1): void => {
    for (let step = first; step < last; step += stride) descent.solve(partsOf(penaltyAt(step)), tolerance, signal);
    descent.solve(partsOf(penaltyAt(last)), tolerance, signal);
  };
  const lastStep = Math.max(1, stepsTo(given ?? MIN_PENALTY_SHARE * steepest));

  const learnings = validation.splits.map(({ train, test }: Split) => {
    const descent = new Descent(design, family, weights, train);
    const kept = { scores: [] as Scores };
    const learning: Learning = {
      step(step): number {
        // A given penalty is reached in one step.
        solveDownTo(descent, step, given === undefined ? step : lastStep, 3);
        return family.lossOf(descent.scores, test, weights);
      },
      keep(): void {
        kept.scores = descent.scores.map((scores) => new Float64Array(test).map((row) => scores[row]));
      },
    };
    return { learning, kept };
  });
  const rule = { maxSteps: given === undefined ? lastStep : 1, patience: PATIENCE };
  const best = learnTogether(
    learnings.map(({ learning }) => learning),
    validation,
    rule,
    signal,
  );
  const chosen = given === undefined ? best.steps : lastStep;
  solveDownTo(whole, 1, chosen, 3);
  return {
    penalty: penaltyAt(chosen),
    coefficients: whole.coefficients.map((own) => own.slice()),
    heldLoss: learnings.length > 0 ? best.loss / testWeightOf(validation, weights) : undefined,
    testScores: learnings.map(({ kept }) => kept.scores),
  };
}
