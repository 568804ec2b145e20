// How the classes differ in the numeric attributes: in their means, and in their covariance matrices.
import { ClassBlock } from "./class-blocks";
import { inapplicable, report } from "./host";
import { addMultiple, factorise, productsOf, scaled, solveForward, squaredSingularValues } from "./matrices";

export const CANONICAL = "Cancor1 Cancor2 Fract1 Fract2 Wilks_lambda";
export const HOMOGENEITY = "Box_M SD_ratio";

function transposed(rows: Float64Array[]): Float64Array[] {
  const columns: Float64Array[] = [];
  for (let column = 0; column < rows[0].length; column++) {
    columns.push(new Float64Array(rows.length));
    for (let row = 0; row < rows.length; row++) columns[column][row] = rows[row][column];
  }
  return columns;
}

/** The canonical correlations are the singular values of the class means, once `factor` has whitened the attributes. */
export function reportCanonical(means: Float64Array[], blocks: ClassBlock[], factor: Float64Array[], count: i32): void {
  const byClass: Float64Array[] = [];
  for (let at = 0; at < blocks.length; at++)
    byClass.push(scaled(solveForward(factor, means[at]), sqrt(blocks[at].size)));
  // A matrix and its transpose have the same singular values, and fewer vectors are less work.
  const squares = squaredSingularValues(byClass.length <= factor.length ? byClass : transposed(byClass));
  let total = 0.0;
  let lambda = 1.0;
  for (let at = 0; at < count; at++) {
    squares[at] = min(1, squares[at]);
    total += squares[at];
    lambda *= 1 - squares[at];
  }
  report("Cancor1", sqrt(squares[0]));
  report("Fract1", squares[0] / total);
  report("Wilks_lambda", lambda);
  if (count < 2) inapplicable("Cancor2 Fract2", "it needs three classes and two independent numeric attributes");
  else {
    report("Cancor2", sqrt(squares[1]));
    report("Fract2", (squares[0] + squares[1]) / total);
  }
  if (total < 1e-20) inapplicable("Fract1 Fract2", "the classes have the same means");
}

/** Of the covariance matrix that has these sums of products; -Infinity if it is singular. */
function logDeterminant(products: Float64Array[], freedom: f64): f64 {
  const factor = factorise(products, 0);
  let sum = 0.0;
  for (let at = 0; at < factor.length; at++) sum += Math.log((factor[at][at] * factor[at][at]) / freedom);
  return sum;
}

/** Box's test that the classes share a covariance matrix, and StatLog's ratio from it. Columns are centred by class. */
export function reportHomogeneity(columns: Float64Array[], allBlocks: ClassBlock[]): void {
  const size = f64(columns.length);
  const blocks: ClassBlock[] = [];
  for (let at = 0; at < allBlocks.length; at++) if (allBlocks[at].size > size) blocks.push(allBlocks[at]);
  if (blocks.length < 2) {
    inapplicable(HOMOGENEITY, "it needs two classes with more rows than numeric attributes");
    return;
  }
  const pooled = productsOf(columns, 0, 0);
  let freedom = 0.0;
  let reciprocals = 0.0;
  let separate = 0.0;
  for (let at = 0; at < blocks.length; at++) {
    const products = productsOf(columns, blocks[at].start, blocks[at].end);
    const own = blocks[at].size - 1;
    separate += own * logDeterminant(products, own);
    if (!F64.isFinite(separate)) {
      inapplicable(HOMOGENEITY, "the covariance matrix of a class is singular");
      return;
    }
    for (let row = 0; row < pooled.length; row++) addMultiple(pooled[row], products[row], 1);
    freedom += own;
    reciprocals += 1 / own;
  }
  const scale = (2 * size * size + 3 * size - 1) / (6 * (size + 1) * f64(blocks.length - 1));
  const correction = 1 - scale * (reciprocals - 1 / freedom);
  const statistic = max(0, correction * (freedom * logDeterminant(pooled, freedom) - separate));
  report("Box_M", statistic);
  report("SD_ratio", Math.exp(statistic / (size * freedom)));
}
