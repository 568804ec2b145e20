// An outcome goes into result files, so it is checked against the job that it answers.
import { classesOf, type Predictions } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { figureName } from "@mlee/results/store";
import type { FoldData, Job, Outcome } from "@mlee/runner";
import { z } from "zod";
import { anyNumber, decode, encode, floats, malformed } from "./codec.ts";
import { areCodes, tableSchema, toTable } from "./table.ts";

/** An interface program may round what it writes. */
const MAX_PROBABILITY = 1.1;

const name = z.string().refine((text) => figureName(text) === text, "expected one word that is not reserved");
const common = { figures: z.array(z.tuple([name, anyNumber])), output: z.string().optional() };
const outcomeSchema = z.discriminatedUnion("status", [
  z.object({ ...common, status: z.enum(["failed", "timeout", "unsupported"]), reason: z.string() }),
  z.object({
    ...common,
    status: z.literal("ok"),
    predictions: z.object({ values: floats, probabilities: floats.optional() }).optional(),
    model: z.string().optional(),
    part: z.unknown().optional(),
    filtered: z.object({ train: tableSchema, test: tableSchema }).optional(),
  }),
]);

export function failed(reason: string): Outcome {
  return { status: "failed", reason, figures: [] };
}

export function encodeOutcome(outcome: Outcome): Uint8Array {
  const { filtered } = outcome;
  return encode({ ...outcome, filtered: filtered && { train: toTable(filtered.train), test: toTable(filtered.test) } });
}

function demand(holds: boolean, expected: string): asserts holds {
  if (!holds) throw malformed("the outcome", `expected ${expected}`);
}

function checkPredictions({ values, probabilities }: Predictions, { train, test }: FoldData): void {
  const classes = classesOf(train).length;
  demand(values.length === test.rowCount, `${countOf(test.rowCount, "prediction")}, found ${values.length}`);
  if (classes > 0) demand(areCodes(values, classes), "each prediction to be a class");
  else demand(!values.includes(Infinity) && !values.includes(-Infinity), "finite predictions");
  if (probabilities === undefined) return;
  demand(classes > 0 && probabilities.length === classes * values.length, "a probability for each row and class");
  const areShares = probabilities.every((share) => share >= 0 && share <= MAX_PROBABILITY);
  demand(areShares, "probabilities from 0 to 1");
}

/** Keeps only what a job of this role gives. */
export function decodeOutcome(bytes: Uint8Array, { step, fold, part: wanted }: Job): Outcome {
  const outcome = decode("the outcome", outcomeSchema, bytes);
  if (outcome.status !== "ok") return outcome;
  const { predictions: given, filtered, part, ...rest } = outcome;
  if (wanted !== undefined) return { ...rest, part };
  if (step.role === "landmarker") return rest;
  if (step.role === "filter") {
    demand(filtered?.test.rowCount === fold.test.rowCount, `a fold with ${countOf(fold.test.rowCount, "test row")}`);
    demand(fold.train.target === undefined || filtered.train.target !== undefined, "a fold with a target");
    return { ...rest, filtered };
  }
  demand(given !== undefined, "predictions");
  const predictions = { values: given.values, probabilities: given.probabilities };
  checkPredictions(predictions, fold);
  return { ...rest, predictions };
}
