// A sum of one function for each attribute: a coefficient for each label or number, or else a spline.
import { type Context, type Dataset, inputsOf, type Validated, type Validation } from "@mlee/core-data";
import { addScaled, inWorkspace, joined, pow } from "@mlee/core-data/math";
import { encodeDesign, sparseColumns } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { requireDenseRoom } from "../../numeric/limits.ts";
import { type LinearScores, scoresOf } from "../../numeric/linear-scores.ts";
import type { LossOptions } from "../../numeric/number-losses.ts";
import { relativeWeights } from "../../numeric/relative-weights.ts";
import { type Knots, knotsOf, placesOf, splineBasis, valueAt } from "../../numeric/splines.ts";
import type { Outputs } from "../../numeric/targets.ts";
import { validationOf } from "../../numeric/validation.ts";
import { type DesignColumn, placeDesign } from "./descent.ts";
import { familyOf, predictionsOf } from "./family.ts";
import { fitPath, type PathOptions } from "./path.ts";

export interface Curve extends Knots {
  /** For each function, its value in each slot. */
  readonly values: readonly Float64Array[];
}

export interface AdditiveState {
  readonly outputs: Outputs;
  readonly encoding: Encoding;
  readonly linear: LinearScores;
  readonly curves: readonly Curve[];
  readonly penalty: number;
  readonly heldLoss: number | undefined;
}

export interface AdditiveOptions extends PathOptions, LossOptions {
  readonly folds: number;
  /** The number of basis functions of each spline; none if absent. */
  readonly waves?: number;
  readonly smoothness?: number;
}

const KNOTS_PER_WAVE = 3;
/** Beyond this many rows, one fold says enough about the penalty. */
const MAX_ROWS_FOR_ALL_FOLDS = 50_000;

interface Spline extends Knots {
  readonly places: Float64Array;
  readonly basis: readonly Float64Array[];
}

/** A wavier function is made smaller, so that the same penalty holds it back more. */
function splinesOf(train: Dataset, { waves: count, smoothness = 0 }: AdditiveOptions): Spline[] {
  return (count === undefined ? [] : inputsOf(train)).flatMap((attribute) => {
    const knots = knotsOf(train, attribute, KNOTS_PER_WAVE * (count as number));
    if (knots === undefined) return [];
    const places = placesOf(knots, train);
    const { waves, missing } = splineBasis(knots, places, count as number);
    const basis = waves.map((wave, at) => wave.map((value) => value * pow(at + 1, -smoothness)));
    return { ...knots, places, basis: missing ? [...basis, missing] : basis };
  });
}

function* columnsOf(
  owner: string,
  encoding: Encoding,
  splines: readonly Spline[],
  train: Dataset,
): Generator<DesignColumn> {
  const { starts, indices, values } = sparseColumns(owner, encoding, train, false);
  for (let column = 0; column < encoding.attributes.length; column++) {
    const [start, end] = [starts[column], starts[column + 1]];
    yield {
      values: values.subarray(start, end),
      rows: end - start < train.rowCount ? indices.subarray(start, end) : undefined,
    };
  }
  const cells = new Float64Array(train.rowCount);
  for (const { places, basis } of splines) {
    for (const wave of basis) {
      for (let row = 0; row < cells.length; row++) cells[row] = valueAt(wave, places[row]);
      yield { values: cells };
    }
  }
}

export function fitAdditive(
  owner: string,
  train: Dataset,
  given: Validation | undefined,
  options: AdditiveOptions,
  { random, signal }: Context,
): Validated<AdditiveState> {
  const weights = relativeWeights(train);
  const family = familyOf(owner, train, weights, options);
  const splines = splinesOf(train, options);
  requireDenseRoom(owner, train.rowCount, splines.flatMap(({ basis }) => basis).length);
  const curved = new Set(splines.map(({ attribute }) => attribute));
  const attributes = inputsOf(train).filter((attribute) => !curved.has(attribute));
  const encoding = fitEncoding(train, { scaling: "damped", anyOrigin: true, attributes });
  const design = placeDesign(owner, columnsOf(owner, encoding, splines, train), train.rowCount);
  const folds = { folds: options.folds, isHoldout: train.rowCount > MAX_ROWS_FOR_ALL_FOLDS };
  const validation =
    given ?? (options.penalty === undefined ? validationOf(train, folds, random) : { splits: [], refit: true });
  const { coefficients, testScores, ...chosen } = fitPath(design, family, weights, validation, options, signal);

  const width = encoding.attributes.length;
  const linear = joined(
    Float64Array,
    coefficients.flatMap((own) => [own.subarray(0, width), own.subarray(-1)]),
  );
  let next = width;
  const curves = splines.map(({ attribute, knots, basis }): Curve => {
    const values = coefficients.map((own) => {
      const sum = new Float64Array(knots.length + 1);
      for (const [at, wave] of basis.entries()) addScaled(sum, own[next + at], wave);
      return sum;
    });
    next += basis.length;
    return { attribute, knots, values };
  });
  const { outputs } = family;
  const used = curves.filter(({ values }) => values.some((own) => own.some(Boolean)));
  return {
    state: { outputs, encoding, linear: { count: coefficients.length, coefficients: linear }, curves: used, ...chosen },
    outputs: testScores.map((scores) => predictionsOf(outputs, scores, options)),
  };
}

export function predictAdditive(
  owner: string,
  state: AdditiveState,
  rows: Dataset,
  options: LossOptions,
): Float64Array {
  const { outputs, encoding, linear, curves } = state;
  const scores = inWorkspace(owner, () => {
    const { values, stride } = scoresOf(linear, encodeDesign(owner, encoding, rows).rows);
    return Array.from({ length: linear.count }, (_, k) =>
      new Float64Array(rows.rowCount).map((_, row) => values[row * stride + k]),
    );
  });
  for (const curve of curves) {
    const places = placesOf(curve, rows);
    for (const [k, own] of scores.entries())
      for (let row = 0; row < own.length; row++) own[row] += valueAt(curve.values[k], places[row]);
  }
  return predictionsOf(outputs, scores, options);
}
