import { type Dataset, MleeError, option, type StopSignal, totalWeight, weightsOf } from "@mlee/core-data";
import { dot, inWorkspace, matrixOfRows, scatterOf, transposed } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { numericField } from "../shared/assemble.ts";
import { ON, OPTIONAL_COUNT, UNSUPERVISED } from "../shared/options.ts";
import { type Eigenpair, eigenpairsOf } from "./eigen.ts";
import { type Feature, featuresOf, NUMBERS_AND_LABELS, project, valuesOf } from "./features.ts";
import { withInputs } from "./inputs.ts";

/** Two gigabytes of float64. */
const MAX_CELLS = 250_000_000;
/** A smaller share of the variance is rounding error. */
const NEGLIGIBLE = 1e-12;

/** A feature that varies. The dot product of two `deviations` is the features' covariance or correlation. */
interface Axis {
  readonly feature: Feature;
  readonly centre: number;
  readonly scale: number;
  readonly deviations: Float64Array;
}

function axesOf(train: Dataset, standardise: boolean): Axis[] {
  const features = featuresOf(train, true);
  if (features.length * train.rowCount > MAX_CELLS) {
    const problem = `${train.rowCount} rows of ${features.length} numbers do not fit in memory`;
    throw new MleeError("unsupported", `pca: ${problem}; select attributes first, or use random-projection`);
  }
  const weights = weightsOf(train);
  const total = totalWeight(train);
  const shares = weights.map((weight) => weight / total);
  const roots = shares.map((share) => Math.sqrt((share * train.rowCount) / (train.rowCount - 1)));
  const reference = shares.findIndex((share) => share > 0);
  return features.flatMap((feature) => {
    const values = valuesOf(train, feature);
    // The mean that fills a gap in a constant column may be a rounding error off.
    const isLikeReference = (value: number, row: number): boolean =>
      !(shares[row] > 0) || Math.abs(value - values[reference]) <= 4 * Number.EPSILON * Math.abs(value);
    if (values.every(isLikeReference)) return [];
    const centre = dot(values, shares);
    const deviations = new Float64Array(values.length);
    for (let row = 0; row < values.length; row++) deviations[row] = (values[row] - centre) * roots[row];
    const variance = dot(deviations, deviations);
    if (!Number.isFinite(variance)) {
      throw new MleeError("input", `pca: the numbers of ${quote(feature.name)} are too large to square; rescale them`);
    }
    if (variance === 0) return [];
    const scale = standardise ? Math.sqrt(variance) : 1;
    for (let row = 0; row < values.length; row++) deviations[row] /= scale;
    return [{ feature, centre, scale, deviations }];
  });
}

function leading(pairs: readonly Eigenpair[], variance: number, maxCount: number): Eigenpair[] {
  const total = pairs.reduce((sum, { value }) => sum + value, 0);
  const kept: Eigenpair[] = [];
  let covered = 0;
  for (const pair of pairs.slice(0, maxCount || undefined)) {
    if (covered >= variance * total || pair.value <= NEGLIGIBLE * total) break;
    kept.push(pair);
    covered += pair.value;
  }
  return kept;
}

/** With more features than rows, the rows' products are the smaller matrix, and have the same eigenvalues. */
function directionsOf(columns: Float64Array[], variance: number, maxCount: number, signal: StopSignal): Float64Array[] {
  if (columns.length === 0) return [];
  const isWide = columns.length > columns[0].length;
  const features = matrixOfRows(columns);
  const products = scatterOf(isWide ? features : transposed(features), {}, signal);
  const pairs = leading(eigenpairsOf(products, signal), variance, maxCount);
  if (!isWide) return pairs.map(({ vector }) => vector);
  return pairs.map(({ value, vector }) => Float64Array.from(columns, (cells) => dot(cells, vector) / Math.sqrt(value)));
}

/** A direction's sign is arbitrary. The first of its largest loadings, to within rounding, is made positive. */
function oriented(direction: Float64Array): Float64Array {
  const largest = direction.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  const sign = Math.sign(direction.find((value) => Math.abs(value) >= largest * (1 - 1e-9)) ?? 1);
  return direction.map((value) => value * sign);
}

/** As in `0.581petallength+0.566petalwidth...`. */
function formulaOf(direction: Float64Array, axes: readonly Axis[], terms: number): string {
  const order = [...direction.keys()].sort((a, b) => Math.abs(direction[b]) - Math.abs(direction[a]));
  const shown = order.slice(0, terms).map((j) => {
    return `${direction[j] < 0 ? "-" : "+"}${Number(Math.abs(direction[j]).toFixed(3))}${axes[j].feature.name}`;
  });
  return shown.join("").replace(/^\+/, "") + (order.length > terms ? "..." : "");
}

/** Replaces the inputs by their principal components. */
export const pca = defineBuiltIn({
  name: "pca",
  aliases: [{ name: `${UNSUPERVISED}.PrincipalComponents`, defaults: () => ({ terms: 5 }) }],
  summary: "Replaces the inputs by their principal components",
  citation: "Hotelling (1933). Analysis of a complex of statistical variables into principal components.",
  differences: ["Each component's largest loading is positive, so a component may be the negative of Weka's."],
  options: {
    variance: option(z.number().positive().max(1).default(0.95), {
      flag: "-R",
      help: "keep components until they cover this share of the variance",
    }),
    components: option(OPTIONAL_COUNT, {
      flag: "-M",
      translate: (text) => (text === "-1" ? "0" : text),
      help: "maximum number of components; 0 for no limit",
    }),
    standardise: option(ON, { switches: { "-C": false }, help: "use correlations; if false, covariances" }),
    terms: option(OPTIONAL_COUNT, {
      flag: "-A",
      translate: (text) => (text === "-1" ? String(Number.MAX_SAFE_INTEGER) : text),
      help: "name each component by this many of its largest terms; 0 gives PC1, PC2...",
    }),
  },
  capabilities: NUMBERS_AND_LABELS,
  fit(train, { variance, components, standardise, terms }, { signal }) {
    const axes = axesOf(train, standardise);
    const columns = axes.map(({ deviations }) => deviations);
    const directions = inWorkspace("pca", () => directionsOf(columns, variance, components, signal).map(oriented));
    return {
      features: axes.map(({ feature }) => feature),
      centres: Float64Array.from(axes, ({ centre }) => centre),
      weights: directions.map((direction) => direction.map((loading, j) => loading / axes[j].scale)),
      names: directions.map((direction, k) => (terms === 0 ? `PC${k + 1}` : formulaOf(direction, axes, terms))),
    };
  },
  apply(state, rows) {
    const components = project(state, rows).map((values, k) => numericField(state.names[k], values));
    return withInputs(rows, components);
  },
});
