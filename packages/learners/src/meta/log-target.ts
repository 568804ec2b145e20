import {
  type Context,
  compact,
  type Dataset,
  type Learner,
  numbersOf,
  option,
  targetIndex,
  targetOf,
  weightsOf,
} from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { linear } from "../regression/index.ts";
import { baseOption, innerFolds, outOfFold, predictMember, testedRows } from "./members.ts";

const FOLDS = 3;

/** The model predicts log(target + shift). */
interface Logarithm {
  readonly shift: number;
  /** The range of the training rows' logarithms. Beyond it, a small error would grow into a huge one. */
  readonly range: readonly [number, number];
  /** exp of a mean logarithm is below the mean; this makes up for that. */
  readonly factor: number;
}

interface LogState {
  readonly model: unknown;
  /** Absent if the model predicts the target itself. */
  readonly logarithm: Logarithm | undefined;
}

function targetsOf(data: Dataset): Float64Array {
  return numbersOf(data, targetIndex(data));
}

function withLogarithms(train: Dataset, shift: number): Dataset {
  const rows = compact(train);
  const values = targetsOf(rows).map((target) => Math.log(target + shift));
  return { ...rows, columns: rows.columns.with(targetIndex(rows), { kind: "numbers", values }) };
}

function inUnits(logs: Float64Array, { shift, range: [min, max], factor }: Logarithm): Float64Array {
  return logs.map((log) => Math.max(0, factor * Math.exp(Math.min(max, Math.max(min, log))) - shift));
}

/** The logarithm, if it predicts held-out rows better, in the target's own units, than the target itself does. */
function helpfulLogarithm(train: Dataset, base: Learner, power: number, context: Context): Logarithm | undefined {
  const sorted = targetsOf(train).toSorted();
  const smallest = sorted.find((target) => target > 0);
  if (train.rowCount < 3 * FOLDS || sorted[0] < 0 || smallest === undefined) return undefined;
  const shift = sorted[0] > 0 ? 0 : smallest;
  const range = [Math.log(sorted[0] + shift), Math.log(sorted[sorted.length - 1] + shift)] as const;
  const tested = testedRows(train, innerFolds(train, FOLDS, context));
  const [targets, weights] = [targetsOf(tested), weightsOf(tested)];
  const heldOut = (data: Dataset): Float64Array =>
    outOfFold(base, data, innerFolds(data, FOLDS, context), () => context);
  const logs = heldOut(withLogarithms(train, shift));
  const total = (values: Float64Array): number => values.reduce((sum, value, row) => sum + weights[row] * value, 0);
  const uncorrected = inUnits(logs, { shift: 0, range, factor: 1 });
  // The absolute error asks for the median, which the logarithm does not bias.
  const factor = power === 1 ? 1 : total(targets.map((target) => target + shift)) / total(uncorrected);
  const logarithm = { shift, range, factor };
  const [plain, restored] = [heldOut(train), inUnits(logs, logarithm)];
  const gains = targets.map(
    (target, row) => pow(Math.abs(plain[row] - target), power) - pow(Math.abs(restored[row] - target), power),
  );
  // A few rows hold most of a skewed target's error, so the gain must exceed about its standard error.
  const noise = Math.sqrt(total(gains.map((gain, row) => weights[row] * gain ** 2)));
  return total(gains) > noise ? logarithm : undefined;
}

/** Learns a skewed target's logarithm where that predicts better. Predictions are in the target's own units. */
export const logTarget = defineBuiltIn({
  name: "log-target",
  summary: "Any learner on the logarithm of the target, if that predicts held-out training rows better",
  citation:
    "Snowdon (1991). A ratio estimator for bias correction in logarithmic regressions. Canadian Journal of Forest Research 21(5), 720-724.",
  options: {
    base: baseOption("the learner that is fitted on the target or its logarithm", linear),
    loss: option(z.enum(["squared", "absolute"]).default("squared"), { help: "the error that the choice minimises" }),
  },
  capabilities: ({ base }) => ({ ...base.capabilities, targets: ["numeric"] }),
  fit(train, { base, loss }, context): LogState {
    const logarithm = helpfulLogarithm(train, base, loss === "squared" ? 2 : 1, context);
    const rows = logarithm === undefined ? train : withLogarithms(train, logarithm.shift);
    return { model: base.fit(rows, context).state, logarithm };
  },
  predict({ model, logarithm }, rows, { base }, signal): Float64Array {
    const { values } = predictMember(base, model, rows, signal);
    return logarithm === undefined ? values : inUnits(values, logarithm);
  },
  describe({ model, logarithm }, schema, { base }): string {
    const text = base.restore(schema, model).describe();
    if (logarithm === undefined) return text;
    const { name } = targetOf(schema);
    const [plus, minus] = ["+", "-"].map((sign) =>
      logarithm.shift > 0 ? ` ${sign} ${formatNumber(logarithm.shift)}` : "",
    );
    return `The model below gives x = log(${name}${plus}); the prediction is ${formatNumber(logarithm.factor)} * exp(x)${minus}.\n\n${text}`;
  },
  measures: ({ logarithm }) => ({ Logarithm: Number(logarithm !== undefined) }),
});
