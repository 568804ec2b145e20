import { type Context, type Dataset, type OptionValues, option, type StopSignal, weightsOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { countedWeights, defineBuiltIn, laterSwitch, tableCapabilities } from "../../define.ts";
import { encodeRows } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { heldOut } from "../../numeric/held-out.ts";
import { formatScores, softmaxRows } from "../../numeric/linear-scores.ts";
import { classNames, rowsByClass, type SeenClasses, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import { fitLogit, type LogitFit } from "./fit.ts";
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

function encodingOf(train: Dataset, { scaling }: LogisticOptions): Encoding {
  return fitEncoding(train, { scaling, anyOrigin: true });
}

function fitWith(train: Dataset, encoding: Encoding, options: LogisticOptions, signal: StopSignal): LogisticState {
  const design = encodeRows("logistic", encoding, train);
  const { classes, labels } = seenClasses(train);
  const classCount = classes.codes.length;
  const freeCount = freeCountOf(classes, options.baseline);
  const problem = { design, labels, weights: weightsOf(train), classCount, freeCount, ridge: options.ridge };
  return { encoding, classes, ...fitLogit("logistic", problem, options, signal) };
}

function predict({ encoding, classes, scores }: LogisticState, rows: Dataset): Float64Array {
  return toDeclaredClasses(classes, softmaxRows(scores, encodeRows("logistic", encoding, rows)));
}

function isWide(train: Dataset, encoding: Encoding): boolean {
  const { classes, labels } = seenClasses(train);
  const largest = rowsByClass(labels, classes.codes.length).reduce((most, rows) => Math.max(most, rows.length), 0);
  return train.rowCount - largest < MIN_ROWS_PER_COLUMN * encoding.attributes.length;
}

/** Raises the ridge while the log loss of held-out rows falls. */
function chooseRidge(train: Dataset, options: LogisticOptions, { random, signal }: Context): number {
  const held = heldOut(train, random);
  const lossOf = (ridge: number): number => {
    const rough = { ...options, ridge, tolerance: Math.max(options.tolerance, ROUGH_TOLERANCE) };
    const found = held.predict((known, rows) => predict(fitWith(known, encodingOf(known, rough), rough, signal), rows));
    // A class that a fold's model has not seen would make every loss infinite.
    return held.loss(found, Number.EPSILON);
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
  capabilities: tableCapabilities("nominal"),
  traits: { suitsLabels: true },
  limits: [countedWeights],
  fit(train, options, context): LogisticState {
    const encoding = encodingOf(train, options);
    if (!options.chooseRidge) return fitWith(train, encoding, options, context.signal);
    const ridge = isWide(train, encoding) ? chooseRidge(train, options, context) : options.ridge;
    return { ...fitWith(train, encoding, { ...options, ridge }, context.signal), chosenRidge: ridge };
  },
  predict,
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
