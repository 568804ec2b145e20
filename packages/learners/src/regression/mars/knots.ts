// The search for the best knot of one column under one parent term. As the knot moves down the sorted values, every
// inner product with the hinge follows from running sums (Friedman 1991, section 3.9), so all knots cost one pass.

import { dot } from "@mlee/core-data/math";
import { type Basis, MIN_NEW_SHARE, newDirection } from "./basis.ts";

export interface Spans {
  /** Rows from one candidate knot to the next. */
  readonly between: number;
  /** The minimum number of rows on either side of a knot. */
  readonly atEnds: number;
}

export interface Candidate {
  /** By how much the squared error falls. */
  readonly gain: number;
  readonly knot: number;
  /** No hinge helps: the column enters as a straight line, and `knot` is its least value. */
  readonly isLinear: boolean;
}

/** The rows in which the parent is not 0, by falling value of the column. */
interface Sweep {
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly parent: Float64Array;
  /** The positions of the candidate knots, ascending. */
  readonly knots: readonly number[];
}

function sweepOf(
  column: Float64Array,
  order: Int32Array,
  parentValues: Float64Array,
  { between, atEnds }: Spans,
): Sweep {
  const rows = new Int32Array(order.length);
  const values = new Float64Array(order.length);
  const parent = new Float64Array(order.length);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    if (parentValues[order[i]] === 0) continue;
    rows[count] = order[i];
    values[count] = column[order[i]];
    parent[count++] = parentValues[order[i]];
  }
  const knots: number[] = [];
  // The rows that are left over are shared between both ends.
  const first = atEnds + Math.floor((Math.max(0, count - 1 - 2 * atEnds) % between) / 2);
  for (let at = first, previous = values[0]; at < count - atEnds; at += between) {
    // Rows that tie with the knot are on neither side, and a slope must not rest on a few rows.
    const isInside = values[at] < values[atEnds - 1] && values[at] > values[count - atEnds];
    if (isInside && values[at] < previous) knots.push(at);
    previous = values[at];
  }
  return { rows, values, parent, knots };
}

/** For each knot t, the inner product of `vector` with parent * max(0, x - t). */
function hingeProducts(
  { rows, values, parent, knots }: Sweep,
  vector: Float64Array,
  products: Float64Array,
): Float64Array {
  let slope = 0;
  let product = 0;
  for (let k = 0, i = 0; k < knots.length; k++) {
    for (const end = knots[k]; i < end; i++) {
      slope += parent[i] * vector[rows[i]];
      product += slope * (values[i] - values[i + 1]);
    }
    products[k] = product;
  }
  return products;
}

/** For each knot, the hinge's squared length. */
function hingeSquares({ values, parent, knots }: Sweep): Float64Array {
  const squares = new Float64Array(knots.length);
  let mass = 0;
  let moment = 0;
  let square = 0;
  for (let k = 0, i = 0; k < knots.length; k++) {
    for (const end = knots[k]; i < end; i++) {
      const drop = values[i] - values[i + 1];
      mass += parent[i] * parent[i];
      square += drop * (2 * moment + drop * mass);
      moment += drop * mass;
    }
    squares[k] = square;
  }
  return squares;
}

/**
 * The best pair of hinges. With the parent in the basis, a pair spans the same as a straight line and one hinge.
 * `order` lists the rows by falling value; `parent` is scaled as the basis is.
 */
export function bestKnot(
  basis: Basis,
  column: Float64Array,
  order: Int32Array,
  parent: Float64Array,
  spans: Spans,
): Candidate {
  const min = column[order[order.length - 1]];
  const straight = new Float64Array(parent.length);
  for (let row = 0; row < parent.length; row++) straight[row] = parent[row] * (column[row] - min);
  const line = newDirection(basis, straight);
  const lineProduct = line === undefined ? 0 : dot(line, basis.residuals);
  let best = { gain: lineProduct ** 2, knot: min, isLinear: true };
  const sweep = sweepOf(column, order, parent, spans);
  const squares = hingeSquares(sweep);
  const outside = squares.slice();
  const withResiduals = hingeProducts(sweep, basis.residuals, new Float64Array(squares.length));
  const products = new Float64Array(squares.length);
  for (const vector of line === undefined ? basis.vectors : [...basis.vectors, line]) {
    hingeProducts(sweep, vector, products);
    for (let k = 0; k < squares.length; k++) outside[k] -= products[k] * products[k];
  }
  for (let k = 0; k < squares.length; k++) {
    if (!(outside[k] > MIN_NEW_SHARE * squares[k])) continue;
    // `products` are now those with the line, whose share of the residuals is already counted.
    const gain = lineProduct ** 2 + (withResiduals[k] - lineProduct * products[k]) ** 2 / outside[k];
    if (gain > best.gain) best = { gain, knot: sweep.values[sweep.knots[k]], isLinear: false };
  }
  return best;
}
