import { type Context, type Dataset, type OptionValues, option, weightsOf } from "@mlee/core-data";
import { inWorkspace, joined, largestOf, matrixOfRows, rowOf } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { countedWeights, defineBuiltIn, laterSwitch, tableCapabilities } from "../../define.ts";
import { type Design, encodeDesign } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { heldOut } from "../../numeric/held-out.ts";
import { classify, formatScores, probabilitiesOf, scoresOf } from "../../numeric/linear-scores.ts";
import { type Narrowed, narrowed, unchanged } from "../../numeric/narrow.ts";
import { classNames, type SeenClasses, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import { fitLogit, type LogitFit } from "./fit.ts";
import type { LogitProblem } from "./likelihood.ts";
import { DEFAULT_TOLERANCE, maxIterationsOption } from "./options.ts";

interface LogisticState extends LogitFit {
  readonly encoding: Encoding;
  readonly classes: SeenClasses;
  readonly chosenRidge?: number;
}

/** The classes whose coefficients are fitted. A last one that is not among them is the baseline. */
function freeCountOf({ codes }: SeenClasses, baseline: boolean): number {
  return baseline || codes.length <= 2 ? codes.length - 1 : codes.length;
}

const logisticOptions = {
  ridge: option(z.number().min(0).default(0.5), {
    flag: "-R",
    help: "penalty on the squared coefficients of the scaled attributes; scikit-learn's C is 1 / (2 ridge)",
  }),
  chooseRidge: laterSwitch(
    "where the columns are many for the rows, raise the ridge as far as held-out training rows call for",
  ),
  scaling: option(z.enum(["damped", "standardise", "normalise", "none"]).default("damped"), {
    switches: { "-S": "none" },
    help: "how attributes are scaled for the ridge; damped standardises, but does not enlarge rare labels and values",
  }),
  baseline: option(z.boolean().default(false), {
    help: "fix the last class's coefficients at 0, as is always done for two classes",
  }),
  maxIterations: maxIterationsOption,
  tolerance: option(z.number().positive().default(DEFAULT_TOLERANCE), {
    help: "stop when a step would improve the penalised log-likelihood by less than this share",
  }),
};

type LogisticOptions = OptionValues<typeof logisticOptions>;

/** With fewer rows outside the largest class for each column, a small ridge lets the model fit noise. */
const MIN_ROWS_PER_COLUMN = 3;
const RIDGE_FACTORS = [5, 25, 125, 625, 3125];
/** The factors multiply this, if the given ridge is smaller. */
const MIN_RIDGE_STEP = 0.1;
/** Enough to compare ridges. */
const ROUGH_TOLERANCE = 1e-3;
/** Beyond this, the inner products of the rows cost more than they save. */
const MAX_NARROWED_ROWS = 1500;

function smallestForm(design: Design, { scaling }: LogisticOptions, { signal }: Context): Narrowed {
  const { rowCount, values } = design.rows;
  const pays = rowCount <= MAX_NARROWED_ROWS && values.length > 2 * rowCount ** 2;
  return pays && scaling !== "none" ? narrowed(design, signal) : unchanged(design);
}

function isWide({ labels, classCount }: LogitProblem, columnCount: number): boolean {
  const counts = new Int32Array(classCount);
  for (let row = 0; row < labels.length; row++) counts[labels[row]]++;
  return labels.length - counts[largestOf(counts)] < MIN_ROWS_PER_COLUMN * columnCount;
}

/** Raises the ridge while the log loss of held-out rows falls. Those stay in the design, with no weight. */
function chooseRidge(
  train: Dataset,
  problem: LogitProblem,
  classes: SeenClasses,
  options: LogisticOptions,
  { random, signal }: Context,
): number {
  const held = heldOut(train, random);
  const rule = { ...options, tolerance: Math.max(options.tolerance, ROUGH_TOLERANCE) };
  const fits: LogitFit[] = [];
  const predictFold = (ridge: number, rows: Int32Array, fold: number): Float64Array => {
    const weights = problem.weights.slice();
    for (const row of rows) weights[row] = 0;
    fits[fold] = fitLogit("logistic", { ...problem, weights, ridge }, rule, signal, fits[fold]);
    const scores = scoresOf(fits[fold].scores, problem.design.rows);
    return probabilitiesOf(matrixOfRows(Array.from(rows, (row) => rowOf(scores, row))));
  };
  const lossOf = (ridge: number): number => {
    const found = held.folds.map((rows, fold) => inWorkspace("logistic", () => predictFold(ridge, rows, fold)));
    // A class that a fold's model has not seen could make every loss infinite.
    return held.loss(toDeclaredClasses(classes, joined(Float64Array, found)), Number.EPSILON);
  };
  let best = { ridge: options.ridge, loss: lossOf(options.ridge) };
  for (const factor of RIDGE_FACTORS) {
    const ridge = factor * Math.max(options.ridge, MIN_RIDGE_STEP);
    const loss = lossOf(ridge);
    if (loss >= best.loss) break;
    best = { ridge, loss };
  }
  return best.ridge;
}

function fitLogistic(train: Dataset, options: LogisticOptions, context: Context): LogisticState {
  const encoding = fitEncoding(train, { scaling: options.scaling, anyOrigin: true });
  const { design, widen } = smallestForm(encodeDesign("logistic", encoding, train), options, context);
  const { classes, labels } = seenClasses(train);
  const [classCount, freeCount] = [classes.codes.length, freeCountOf(classes, options.baseline)];
  const problem = { design, labels, weights: weightsOf(train), classCount, freeCount, ridge: options.ridge };
  if (options.chooseRidge && isWide(problem, encoding.attributes.length)) {
    problem.ridge = chooseRidge(train, problem, classes, options, context);
  }
  const fit = fitLogit("logistic", problem, options, context.signal);
  return {
    encoding,
    classes,
    ...fit,
    scores: widen(fit.scores),
    ...(options.chooseRidge && { chosenRidge: problem.ridge }),
  };
}

function meaningOf(names: readonly string[], freeCount: number): string {
  if (freeCount === names.length) {
    return "Scores, to whose exponentials the probabilities are proportional. A positive coefficient favours its column's class:";
  }
  const [own, last] = [freeCount === 1 ? quote(names[0]) : "its column's class", quote(names[freeCount])];
  return `Log-odds against ${last}. A positive coefficient favours ${own}, a negative one ${last}:`;
}

/** Multinomial logistic regression with a ridge penalty. Sparse data stays sparse. */
export const logistic = defineBuiltIn({
  name: "logistic",
  aliases: [
    {
      name: "weka.classifiers.functions.Logistic",
      defaults: () => ({ ridge: 1e-8, scaling: "standardise" as const, baseline: true }),
    },
  ],
  summary: "Multinomial logistic regression with a ridge penalty",
  citation:
    "le Cessie, S. and van Houwelingen, J. C. (1992). Ridge estimators in logistic regression. Applied Statistics 41(1), 191-201.",
  differences: [
    "Under the name logistic the ridge is 0.5, rare labels are not scaled up, and no class is the baseline; Logistic has Weka's defaults.",
    "The optimiser is Newton's method, or L-BFGS for wide data, so -M counts other steps than Weka's, and -M -1 allows 1000.",
    "Where the classes can be separated and the ridge is tiny, coefficients depend on where the optimiser stops.",
  ],
  options: logisticOptions,
  space: "ridge=0.01..1000:log:11",
  capabilities: tableCapabilities("nominal"),
  traits: { suitsLabels: true },
  limits: [countedWeights],
  fit: (train, options, context) => inWorkspace("logistic", () => fitLogistic(train, options, context)),
  predict: ({ encoding, classes, scores }, rows) =>
    toDeclaredClasses(classes, classify("logistic", encoding, scores, rows)),
  describe({ encoding, classes, scores, converged, iterations, chosenRidge }, schema, { ridge, baseline }): string {
    const freeCount = freeCountOf(classes, baseline);
    const names = classNames(classes, schema);
    if (freeCount === 0) return `Logistic regression: every training row is ${quote(names[0])}.`;
    const table = formatScores({ ...scores, count: freeCount }, names.slice(0, freeCount), encoding, schema);
    const warning = converged ? "" : `\n\nNot converged in ${iterations} steps; raise maxIterations or the ridge.`;
    return `Logistic regression with ridge ${chosenRidge ?? ridge}\n\n${meaningOf(names, freeCount)}\n${table}${warning}`;
  },
  measures: ({ iterations, converged }) => ({ Iterations: iterations, Converged: Number(converged) }),
});
