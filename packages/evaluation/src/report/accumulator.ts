import { classesOf, type Schema } from "@mlee/core-data";
import type { Scored } from "../measures/scored.ts";
import type { Evaluation } from "./evaluation.ts";
import { createLedger, type EvaluationOptions } from "./ledger.ts";
import { emptyPrior, learnPrior } from "./prior.ts";

/** Evaluates a stream in constant memory. */
export interface Accumulator {
  /** Scores a batch that the model had not yet learnt from. Its targets then join the prior. */
  add(scored: Scored): void;
  /** For a batch that is learnt without being tested, such as the first: its targets only join the prior. */
  skip(targets: Pick<Scored, "actual" | "weights">): void;
  /** The figures so far. Areas under curves need every row, and are NaN. */
  evaluation(): Evaluation;
}

/** Starts a test-then-train evaluation. Relative errors compare each batch with the prior of those before it. */
export function createAccumulator(schema: Schema, options: EvaluationOptions = {}): Accumulator {
  const classes = classesOf(schema);
  const ledger = createLedger(classes, options);
  const prior = emptyPrior(classes.length);
  return {
    add(scored: Scored): void {
      ledger.add(scored, prior);
      learnPrior(prior, scored);
    },
    skip({ actual, weights }: Pick<Scored, "actual" | "weights">): void {
      learnPrior(prior, { classCount: classes.length, actual, weights });
    },
    evaluation: () => ledger.summarise(),
  };
}
