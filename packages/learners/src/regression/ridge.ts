import { option, type StopSignal, targetOf, weightsOf } from "@mlee/core-data";
import { dot, factorise, solve, sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../define.ts";
import { encodeRows } from "../numeric/design.ts";
import { columnNames, type Encoding, fitEncoding } from "../numeric/encoding.ts";
import { requireNarrow } from "../numeric/limits.ts";
import { unscaled } from "../numeric/linear-scores.ts";
import { formatCoefficient, formatEquation } from "../numeric/print.ts";
import { addOuterProduct, addRow, rowDot, type SparseMatrix } from "../numeric/sparse-matrix.ts";
import { scaledTargets } from "../numeric/targets.ts";
import { likeliestPenalty } from "./ridge-penalty.ts";

interface RidgeState {
  readonly encoding: Encoding;
  /** One for each column of the encoding, then the intercept. */
  readonly coefficients: Float64Array;
  readonly penalty: number;
}

/** The columns' means, and the lower triangle of their centred sums of products. The centred targets come last. */
function productsOf(
  design: SparseMatrix,
  targets: Float64Array,
  weights: Float64Array,
  signal: StopSignal,
): { means: Float64Array; products: Float64Array } {
  const width = design.columnCount;
  const size = width + 1;
  const weight = sumOf(weights);
  const means = new Float64Array(width);
  const products = new Float64Array(size * size);
  for (let row = 0; row < design.rowCount; row++) {
    if (row % 1024 === 0) signal.throwIfAborted();
    addRow(design, row, weights[row] / weight, means, 0);
    addOuterProduct(design, row, weights[row], products, size);
    addRow(design, row, weights[row] * targets[row], products, width * size);
    products[size * size - 1] += weights[row] * targets[row] ** 2;
  }
  for (let i = 0; i < width; i++) for (let j = 0; j <= i; j++) products[i * size + j] -= weight * means[i] * means[j];
  return { means, products };
}

function solvePenalised(products: Float64Array, width: number, penalty: number, signal: StopSignal): Float64Array {
  const size = width + 1;
  const matrix = new Float64Array(width * width);
  for (let i = 0; i < width; i++) {
    matrix.set(products.subarray(i * size, i * size + i + 1), i * width);
    matrix[i * width + i] += penalty;
  }
  return solve(factorise(matrix, width, signal), products.slice(width * size, -1));
}

/** Ridge regression that chooses its own penalty. Rare labels and values are held back the most. */
export const ridge = defineBuiltIn({
  name: "ridge",
  summary: "Linear regression with a penalty that is chosen on the training rows; safe with rare labels",
  citation:
    "Hoerl and Kennard (1970). Ridge regression: biased estimation for nonorthogonal problems. Technometrics 12(1), 55-67. " +
    "Patterson and Thompson (1971). Recovery of inter-block information when block sizes are unequal. Biometrika 58(3), 545-554.",
  options: {
    penalty: option(z.number().positive().optional(), {
      help: "on the squared coefficients of standardised numbers and of 0/1 labels; if not given, the one of maximum restricted likelihood",
    }),
  },
  capabilities: tableCapabilities("numeric", "date"),
  traits: { linear: true, suitsLabels: true },
  limits: [countedWeights],
  fit(train, options, { signal }): RidgeState {
    const { scale, targets } = scaledTargets("ridge", train, "standardise");
    const encoding = fitEncoding(train, { scaling: "damped", anyOrigin: true, dropLoneLabels: true });
    const width = encoding.attributes.length;
    requireNarrow("ridge", width);
    const weights = weightsOf(train);
    const { means, products } = productsOf(encodeRows("ridge", encoding, train), targets, weights, signal);
    const penalty = options.penalty ?? likeliestPenalty(products, width + 1, sumOf(weights), signal);
    const slopes = solvePenalised(products, width, penalty, signal).map((slope) => slope * scale.unit);
    return { encoding, penalty, coefficients: Float64Array.from([...slopes, scale.origin - dot(slopes, means)]) };
  },
  predict({ encoding, coefficients }, rows): Float64Array {
    const design = encodeRows("ridge", encoding, rows);
    const intercept = coefficients[design.columnCount];
    return new Float64Array(rows.rowCount).map((_, row) => intercept + rowDot(design, row, coefficients, 0));
  },
  describe({ encoding, coefficients, penalty }, schema): string {
    const [own] = unscaled({ count: 1, coefficients }, encoding);
    const terms = columnNames(encoding, schema).map((name, column) => [own[column], name] as const);
    const equation = formatEquation(targetOf(schema).name, terms, own[terms.length]);
    return `Ridge regression with the penalty ${formatCoefficient(penalty)}\n\n${equation}`;
  },
  measures: ({ penalty }) => ({ Penalty: penalty }),
});
