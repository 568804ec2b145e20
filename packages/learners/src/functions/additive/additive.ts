import { type Capabilities, type LearnerDeclaration, option } from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn, tableCapabilities } from "../../define.ts";
import { lossProblem, powerOption } from "../../numeric/number-losses.ts";
import { innerMeasures } from "../../numeric/validation.ts";
import { type AdditiveState, fitAdditive, predictAdditive } from "./model.ts";
import { describeAdditive } from "./print.ts";

const penaltyOptions = {
  lassoShare: option(z.number().min(0).max(1).default(0.5), {
    help: "the share of the penalty that is on the coefficients' sizes, and so sets some to 0; the rest is on half their squares",
  }),
  penalty: option(z.number().positive().optional(), {
    help: "is weighed against the mean loss, on standardised numbers; if not given, the one that predicts held-out rows best",
  }),
  folds: option(z.int().min(2).default(5), { help: "folds of the training rows on which the penalty is chosen" }),
  loss: option(z.enum(["squared", "poisson", "tweedie"]).optional(), {
    help: "for a numeric target; under poisson and tweedie the effects multiply; squared if not given",
  }),
  power: powerOption,
  tolerance: option(z.number().positive().default(1e-6), {
    help: "stop when no coefficient can lower the loss by more than this share",
  }),
};

const additiveOptions = {
  ...penaltyOptions,
  waves: option(z.int().min(1).max(100).default(8), { help: "basis functions of each curve, from a straight line on" }),
  smoothness: option(z.number().min(0).max(4).default(1.2), {
    help: "the penalty on basis function k is that on the line times k to this power",
  }),
};

type Methods = Omit<
  LearnerDeclaration<typeof penaltyOptions, AdditiveState>,
  "summary" | "options" | "aliases" | "inParts"
>;

function methodsOf(name: string, title: string): Methods {
  return {
    name,
    check: lossProblem,
    capabilities: ({ loss }): Capabilities =>
      loss ? tableCapabilities("numeric", "date") : tableCapabilities("nominal", "numeric", "date"),
    traits: ({ loss }) => ({ linear: loss === undefined, suitsLabels: true }),
    fit: (train, options, context) => fitAdditive(name, train, undefined, options, context).state,
    fitFolds: (train, validation, options, context) => fitAdditive(name, train, validation, options, context),
    predict: (state, rows, options) => predictAdditive(name, state, rows, options),
    describe: (state, schema, options) => describeAdditive(title, state, schema, options),
    measures: ({ penalty, heldLoss, outputs }, { loss }) => ({
      Penalty: penalty,
      ...innerMeasures(heldLoss, "classes" in outputs, loss),
    }),
  };
}

/** A linear or logistic model whose penalty sets the coefficients of useless attributes to 0. */
export const elasticNet = defineBuiltIn({
  ...methodsOf("elastic-net", "Elastic net"),
  aliases: [{ name: "lasso", defaults: () => ({ lassoShare: 1 }) }],
  summary: "Linear or logistic model that drops useless attributes, by a penalty chosen on the training rows",
  citation:
    "Zou and Hastie (2005). Regularization and variable selection via the elastic net. Journal of the Royal Statistical Society B 67(2), 301-320. " +
    "Friedman, Hastie and Tibshirani (2010). Regularization paths for generalized linear models via coordinate descent. Journal of Statistical Software 33(1).",
  options: penaltyOptions,
  space: "lassoShare=0.01..1:log",
});

/** A generalised additive model: a linear spline for each numeric attribute, under an elastic-net penalty. */
export const additive = defineBuiltIn<AdditiveState, typeof additiveOptions>({
  ...methodsOf("additive", "Additive model"),
  aliases: ["splines"],
  summary: "Adds up a curve for each attribute, as smooth as a penalty chosen on the training rows makes it",
  citation: "Hastie and Tibshirani (1986). Generalized additive models. Statistical Science 1(3), 297-310.",
  options: additiveOptions,
  space: "lassoShare=0.01..1:log waves=3..20:log smoothness=0.2..1.5",
});
