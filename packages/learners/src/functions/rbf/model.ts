import { type Context, type Dataset, type StopSignal, targetOf, weightsOf } from "@mlee/core-data";
import { cellsOf, type Matrix, rowOf, sumOf } from "@mlee/core-data/math";
import { denseDesign, encodeDenseRows } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { requireNarrow } from "../../numeric/limits.ts";
import { type LinearScores, probabilitiesOf, scoresOf } from "../../numeric/linear-scores.ts";
import { fitRidge } from "../../numeric/ridge-regression.ts";
import { type Outputs, rowsByClass, scaledTargets, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import { fitLogit } from "../logistic/fit.ts";
import { DEFAULT_TOLERANCE } from "../logistic/options.ts";
import { findClusters } from "./centres.ts";
import type { RbfOptions } from "./options.ts";
import { activate, type HiddenLayer, mixtureLayer, sphericalLayer } from "./units.ts";

export interface RbfState {
  readonly encoding: Encoding;
  readonly hidden: HiddenLayer;
  readonly scores: LinearScores;
  readonly outputs: Outputs;
}

const MAX_DEFAULT_UNITS = 60;

/** Each group of rows is clustered on its own. */
function fitHidden(
  design: Matrix,
  weights: Float64Array,
  groups: number[][],
  options: RbfOptions,
  context: Context,
): HiddenLayer {
  const points = Array.from(weights, (_, row) => rowOf(design, row));
  const maxPerGroup = Math.max(1, Math.floor(MAX_DEFAULT_UNITS / groups.length));
  const clusters = groups.flatMap((rows) => {
    const count = options.centres ?? Math.min(Math.ceil(Math.sqrt(rows.length)), maxPerGroup);
    return findClusters(
      rows.map((row) => points[row]),
      Float64Array.from(rows, (row) => weights[row]),
      count,
      context,
    );
  });
  if (options.shape === "mixture") return mixtureLayer(clusters, options.width, options.minDeviation);
  const [whole] = findClusters(points, weights, 1, context);
  return sphericalLayer(clusters, Math.max(options.minDeviation, options.width * Math.sqrt(sumOf(whole.variances))));
}

export function fitRbf(train: Dataset, options: RbfOptions, { random, signal }: Context): RbfState {
  const scaling = options.shape === "mixture" ? "standardise" : "damped";
  const encoding = fitEncoding(train, { scaling, anyOrigin: true, dropLoneLabels: true });
  const points = encodeDenseRows("rbf", encoding, train);
  const weights = weightsOf(train);
  const context = { random: random.derive("rbf", options.seed), signal };
  if (targetOf(train).type !== "nominal") {
    const { scale, targets } = scaledTargets("rbf", train, "standardise");
    const hidden = fitHidden(points, weights, [[...weights.keys()]], options, context);
    requireNarrow("rbf", hidden.units.length);
    // The activations stay as they are: scaling them would enlarge the remote units.
    const { coefficients } = fitRidge(
      denseDesign(activate(hidden, points, signal)),
      targets,
      weights,
      options.ridge,
      signal,
    );
    return { encoding, hidden, scores: { count: 1, coefficients }, outputs: { scale } };
  }
  const { classes, labels } = seenClasses(train);
  const classCount = classes.codes.length;
  const hidden = fitHidden(points, weights, rowsByClass(labels, classCount), options, context);
  const design = denseDesign(activate(hidden, points, signal));
  const freeCount = classCount > 2 ? classCount : classCount - 1;
  const problem = { design, labels, weights, classCount, freeCount, ridge: options.ridge };
  const { scores } = fitLogit("rbf", problem, { ...options, tolerance: DEFAULT_TOLERANCE }, signal);
  return { encoding, hidden, scores, outputs: { classes } };
}

export function predictRbf(
  { encoding, hidden, scores, outputs }: RbfState,
  rows: Dataset,
  signal: StopSignal,
): Float64Array {
  const values = scoresOf(scores, activate(hidden, encodeDenseRows("rbf", encoding, rows), signal));
  if ("classes" in outputs) return toDeclaredClasses(outputs.classes, probabilitiesOf(values));
  return cellsOf(values).map((value) => outputs.scale.origin + outputs.scale.unit * value);
}
