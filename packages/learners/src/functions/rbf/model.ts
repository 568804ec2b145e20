import { type Context, type Dataset, type StopSignal, targetOf, weightsOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { encodeDenseRows } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { requireNarrow } from "../../numeric/limits.ts";
import { type LinearScores, scoreRow, softmaxRows } from "../../numeric/linear-scores.ts";
import { type Outputs, rowsByClass, scaledTargets, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import { fitLogit } from "../logistic/fit.ts";
import { DEFAULT_TOLERANCE } from "../logistic/options.ts";
import { findClusters } from "./centres.ts";
import type { RbfOptions } from "./options.ts";
import { fitLinearOutput } from "./output-layer.ts";
import { activate, type HiddenLayer, mixtureLayer, sphericalLayer } from "./units.ts";

export interface RbfState {
  readonly encoding: Encoding;
  readonly hidden: HiddenLayer;
  readonly scores: LinearScores;
  readonly outputs: Outputs;
}

const MAX_DEFAULT_UNITS = 60;

function pointsOf(encoding: Encoding, data: Dataset): Float64Array[] {
  const cells = encodeDenseRows("rbf", encoding, data);
  const width = encoding.attributes.length;
  return Array.from({ length: data.rowCount }, (_, row) => cells.subarray(row * width, (row + 1) * width));
}

/** Each group of rows is clustered on its own. */
function fitHidden(
  points: Float64Array[],
  weights: Float64Array,
  groups: number[][],
  options: RbfOptions,
  context: Context,
): HiddenLayer {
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
  const points = pointsOf(encoding, train);
  const weights = weightsOf(train);
  const context = { random: random.derive("rbf", options.seed), signal };
  if (targetOf(train).type !== "nominal") {
    const { scale, targets } = scaledTargets("rbf", train, "standardise");
    const hidden = fitHidden(points, weights, [[...points.keys()]], options, context);
    requireNarrow("rbf", hidden.units.length);
    const scores = fitLinearOutput(activate(hidden, points, signal), targets, weights, options.ridge, signal);
    return { encoding, hidden, scores, outputs: { scale } };
  }
  const { classes, labels } = seenClasses(train);
  const classCount = classes.codes.length;
  const hidden = fitHidden(points, weights, rowsByClass(labels, classCount), options, context);
  const design = activate(hidden, points, signal);
  const problem = {
    design,
    labels,
    weights,
    classCount,
    freeCount: classCount > 2 ? classCount : classCount - 1,
    ridge: options.ridge,
  };
  const { scores } = fitLogit(
    "rbf",
    problem,
    { maxIterations: options.maxIterations, tolerance: DEFAULT_TOLERANCE },
    signal,
  );
  return { encoding, hidden, scores, outputs: { classes } };
}

export function predictRbf(
  { encoding, hidden, scores, outputs }: RbfState,
  rows: Dataset,
  signal: StopSignal,
): Float64Array {
  const design = activate(hidden, pointsOf(encoding, rows), signal);
  if ("classes" in outputs) return toDeclaredClasses(outputs.classes, softmaxRows(scores, design));
  const values = new Float64Array(rows.rowCount);
  for (let row = 0; row < rows.rowCount; row++) scoreRow(scores, design, row, values, row);
  return values.map((value) => outputs.scale.origin + outputs.scale.unit * value);
}
