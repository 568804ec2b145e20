// How the numeric attributes go together, and with the target. A missing value stands at its attribute's mean.
import {
  addScaled,
  type Cholesky,
  dot,
  dotAt,
  factorise,
  inWorkspace,
  matrixOfRows,
  scatterOf,
  solve,
  sumOf,
  transposed,
} from "@mlee/core-data/math";
import { type Distribution, isDistribution } from "./distributions.ts";
import { type Figures, inapplicable, meanOf, NEEDS_CLASSES, NEEDS_NUMBERS, NEEDS_NUMERIC_TARGET } from "./figures.ts";
import { SAMPLED_GROUPS } from "./names.ts";
import { rowsByTarget, spread, type Variable } from "./variable.ts";

/** The cost grows with the square and the cube of this. */
export const MAX_CORRELATED = 60;
/** A variable that keeps less than this share of its variance beside those before it depends on them. */
const DEPENDENT = 1e-9;
const ORTHOGONAL = 1e-11;
const MAX_SWEEPS = 50;

/** The rows of one class, in columns that are sorted by class. */
interface Block {
  readonly start: number;
  readonly size: number;
}

/** The lower triangle of the products of all pairs of columns, over a block. */
function productsOf(columns: readonly Float64Array[], { start, size }: Block): Float64Array {
  const parts = columns.map((column) => column.subarray(start, start + size));
  return inWorkspace("the correlations", () => scatterOf(transposed(matrixOfRows(parts)), {}));
}

/** Takes the block's mean off its part of the column, and returns it. */
function centre(column: Float64Array, { start, size }: Block): number {
  const mean = meanOf(column.subarray(start, start + size));
  for (let at = start; at < start + size; at++) column[at] -= mean;
  return mean;
}

/** The squared singular values, largest first, by the one-sided Jacobi method. It changes the vectors, of length up to 1. */
function squaredSingularValues(vectors: readonly Float64Array[]): number[] {
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MAX_SWEEPS; sweep++) {
    hasTurned = false;
    for (const [place, b] of vectors.entries()) {
      for (const a of vectors.slice(0, place)) {
        const shared = dot(a, b);
        if (Math.abs(shared) < ORTHOGONAL) continue;
        const angle = Math.atan((2 * shared) / (dot(a, a) - dot(b, b))) / 2;
        // Three shears make a rotation.
        addScaled(a, Math.tan(angle / 2), b);
        addScaled(b, -Math.sin(angle), a);
        addScaled(a, Math.tan(angle / 2), b);
        hasTurned = true;
      }
    }
  }
  return vectors.map((vector) => dot(vector, vector)).sort((a, b) => b - a);
}

/** The canonical correlations are the singular values of the class means, once the attributes are whitened. */
function canonicalFigures(means: Float64Array[], blocks: Block[], { size, lower }: Cholesky, count: number): Figures {
  for (const [at, mean] of means.entries()) {
    const weight = Math.sqrt(blocks[at].size);
    for (let i = 0; i < size; i++)
      mean[i] = (weight * mean[i] - dotAt(lower, i * size, mean, 0, i)) / lower[i * size + i];
  }
  // A matrix and its transpose have the same singular values, and fewer vectors are less work.
  const vectors =
    means.length <= size
      ? means
      : Array.from({ length: size }, (_, i) => new Float64Array(means.map((mean) => mean[i])));
  const squares = squaredSingularValues(vectors)
    .slice(0, count)
    .map((square) => Math.min(1, square));
  const total = sumOf(squares);
  const noSecond = count < 2 && { reason: "it needs three classes and two independent numeric attributes" };
  const noSpread = total < 1e-20 && { reason: "the classes have the same means" };
  return {
    Cancor1: Math.sqrt(squares[0]),
    Cancor2: noSecond || Math.sqrt(squares[1]),
    Fract1: noSpread || squares[0] / total,
    Fract2: noSpread || noSecond || (squares[0] + squares[1]) / total,
    Wilks_lambda: squares.reduce((product, square) => product * (1 - square), 1),
  };
}

/** Of the covariance matrix that has these sums of products, which it overwrites. Not finite if that is singular. */
function logDeterminant(products: Float64Array, size: number, freedom: number): number {
  const { lower } = factorise(products, size, undefined, DEPENDENT);
  const pivots = Array.from({ length: size }, (_, at) => lower[at * size + at]);
  return sumOf(pivots.map((pivot) => (pivot > DEPENDENT ? Math.log((pivot * pivot) / freedom) : NaN)));
}

/** Box's test that the classes share a covariance matrix, and StatLog's ratio from it. Columns are centred by class. */
function homogeneityFigures(columns: readonly Float64Array[], allBlocks: readonly Block[]): Figures {
  const [size, names] = [columns.length, ["Box_M", "SD_ratio"]];
  const blocks = allBlocks.filter((block) => block.size > size);
  if (blocks.length < 2) return inapplicable(names, "it needs two classes with more rows than numeric attributes");
  const freedoms = blocks.map((block) => block.size - 1);
  const pooled = new Float64Array(size * size);
  let separate = 0;
  for (const [at, block] of blocks.entries()) {
    const products = productsOf(columns, block);
    addScaled(pooled, 1, products);
    separate += freedoms[at] * logDeterminant(products, size, freedoms[at]);
    if (!Number.isFinite(separate)) return inapplicable(names, "the covariance matrix of a class is singular");
  }
  const freedom = sumOf(freedoms);
  const scale = (2 * size * size + 3 * size - 1) / (6 * (size + 1) * (blocks.length - 1));
  const correction = 1 - scale * (sumOf(freedoms.map((own) => 1 / own)) - 1 / freedom);
  const statistic = Math.max(0, correction * (freedom * logDeterminant(pooled, size, freedom) - separate));
  return { Box_M: statistic, SD_ratio: Math.exp(statistic / (size * freedom)) };
}

function classFigures(columns: readonly Float64Array[], factor: Cholesky, target: Variable): Figures {
  const blocks: Block[] = [];
  for (let rank = 0, start = 0; rank < target.counts.length; start += target.counts[rank++])
    blocks.push({ start, size: target.counts[rank] });
  const means = blocks.map((block) => new Float64Array(columns.map((column) => centre(column, block))));
  const independent = columns.filter((_, at) => factor.lower[at * factor.size + at] < Infinity);
  return {
    ...inapplicable(SAMPLED_GROUPS.Correlations, NEEDS_NUMERIC_TARGET),
    ...canonicalFigures(means, blocks, factor, Math.min(blocks.length - 1, independent.length)),
    ...homogeneityFigures(independent, blocks),
  };
}

function numberFigures(columns: readonly Float64Array[], factor: Cholesky, target: Float64Array): Figures {
  const correlations = new Float64Array(columns.map((column) => dot(column, target)));
  const sizes = correlations.map(Math.abs);
  return {
    ...inapplicable(SAMPLED_GROUPS.Correlations, NEEDS_CLASSES),
    Mean_abs_target_correlation: meanOf(sizes),
    Max_abs_target_correlation: Math.max(...sizes),
    Multiple_correlation: Math.min(1, Math.sqrt(dot(correlations, solve(factor, correlations.slice())))),
  };
}

export function correlationFigures(inputs: readonly Distribution[], target: Variable): Figures {
  if (inputs.length === 0) return inapplicable(SAMPLED_GROUPS.Correlations, NEEDS_NUMBERS);
  const rows = rowsByTarget(target, target.known);
  /** With mean 0 and length 1, so that products are correlations. */
  const unitColumn = (each: Distribution): Float64Array => {
    const length = Math.sqrt(each.known);
    return spread(
      each,
      each.scores.map((score) => score / length),
      rows,
      0,
    );
  };
  const columns = inputs.slice(0, MAX_CORRELATED).map(unitColumn);
  const width = columns.length;
  const correlations = productsOf(columns, { start: 0, size: rows.length });
  const pairs = correlations.filter((_, at) => at % width < Math.floor(at / width)).map(Math.abs);
  const noPair = width < 2 && { reason: "fewer than two numeric attributes vary" };
  const factor = factorise(correlations, width, undefined, DEPENDENT);
  return {
    ...(isDistribution(target)
      ? numberFigures(columns, factor, unitColumn(target))
      : classFigures(columns, factor, target)),
    Mean_abs_correlation: noPair || meanOf(pairs),
    Max_abs_correlation: noPair || Math.max(...pairs),
  };
}
