import { option, weightsOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { countedWeights, defineBuiltIn } from "../../define.ts";
import { encodeRows } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { formatScores, softmaxRows } from "../../numeric/linear-scores.ts";
import {
  classNames,
  encodedCapabilities,
  type SeenClasses,
  seenClasses,
  toDeclaredClasses,
} from "../../numeric/targets.ts";
import { fitLogit, type LogitFit } from "./fit.ts";
import { DEFAULT_TOLERANCE, maxIterationsOption } from "./options.ts";

interface LogisticState extends LogitFit {
  readonly encoding: Encoding;
  readonly classes: SeenClasses;
}

/** The classes whose coefficients are fitted. A last one that is not among them is the baseline. */
function freeCountOf({ codes }: SeenClasses, baseline: boolean): number {
  return baseline || codes.length <= 2 ? codes.length - 1 : codes.length;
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
  options: {
    ridge: option(z.number().min(0).default(0.5), {
      flag: "-R",
      help: "penalty on the squared coefficients of the scaled attributes; scikit-learn's C is 1 / (2 ridge)",
    }),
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
  },
  capabilities: encodedCapabilities(["nominal"]),
  limits: [countedWeights],
  fit(train, options, { signal }): LogisticState {
    const encoding = fitEncoding(train, { scaling: options.scaling, anyOrigin: true });
    const design = encodeRows("logistic", encoding, train);
    const { classes, labels } = seenClasses(train);
    const classCount = classes.codes.length;
    const freeCount = freeCountOf(classes, options.baseline);
    const problem = { design, labels, weights: weightsOf(train), classCount, freeCount, ridge: options.ridge };
    return { encoding, classes, ...fitLogit("logistic", problem, options, signal) };
  },
  predict: ({ encoding, classes, scores }, rows) =>
    toDeclaredClasses(classes, softmaxRows(scores, encodeRows("logistic", encoding, rows))),
  describe({ encoding, classes, scores, converged, iterations }, schema, { ridge, baseline }): string {
    const freeCount = freeCountOf(classes, baseline);
    const names = classNames(classes, schema);
    if (freeCount === 0) return `Logistic regression: every training row is ${quote(names[0])}.`;
    const meaning =
      freeCount < names.length
        ? `Log-odds against ${quote(names[freeCount])}:`
        : "Scores, to whose exponentials the probabilities are proportional:";
    const table = formatScores({ ...scores, count: freeCount }, names.slice(0, freeCount), encoding, schema);
    const warning = converged ? "" : `\n\nNot converged in ${iterations} steps; raise maxIterations or the ridge.`;
    return `Logistic regression with ridge ${ridge}\n\n${meaning}\n${table}${warning}`;
  },
  measures: ({ iterations, converged }) => ({ Iterations: iterations, Converged: Number(converged) }),
});
