// From a built tree to what models keep: each leaf's final equation.
import type { LinearFunction } from "../numeric/least-squares.ts";
import type { ModelNode } from "./builder.ts";

/** What predicts at a leaf or in a rule. */
export interface LeafModel {
  /** Of the encoded columns; smoothing is folded into it. */
  readonly equation: LinearFunction;
  readonly rowCount: number;
  /** As in `ModelNode`. */
  readonly error: number;
}

/** An encoded column is above a threshold, or is not. */
export interface Condition {
  readonly column: number;
  readonly threshold: number;
  readonly isAbove: boolean;
}

/** A node and the way to it. */
export interface Place {
  readonly node: ModelNode;
  readonly parent: Place | undefined;
  /** Whether its values lie above the parent's threshold. */
  readonly isAbove: boolean;
}

/** In smoothing, a parent's model counts as this many rows. */
const SMOOTHING_ROWS = 15;

/** Depth first: a node, all that is at or below its threshold, then all that is above. */
export function placesOf(root: ModelNode): Place[] {
  const places: Place[] = [];
  const pending: Place[] = [{ node: root, parent: undefined, isAbove: false }];
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    places.push(place);
    if (place.node.fork === undefined) continue;
    const [below, above] = place.node.fork.children;
    pending.push({ node: above, parent: place, isAbove: true }, { node: below, parent: place, isAbove: false });
  }
  return places;
}

/** Going up from a node of weight n, the prediction p so far becomes (n p + k q) / (n + k), with q the parent's. */
function smoothedEquation(leaf: Place, aboveRoot: LinearFunction | undefined): LinearFunction {
  const own = leaf.node.equation;
  const terms = new Map(Array.from(own.columns, (column, at) => [column, own.coefficients[at]]));
  let { intercept } = own;
  for (let place: Place | undefined = leaf; place !== undefined; place = place.parent) {
    const equation = place.parent?.node.equation ?? aboveRoot;
    if (equation === undefined) break;
    const share = SMOOTHING_ROWS / (place.node.weight + SMOOTHING_ROWS);
    for (const [column, coefficient] of terms) terms.set(column, (1 - share) * coefficient);
    for (const [at, column] of equation.columns.entries()) {
      terms.set(column, (terms.get(column) ?? 0) + share * equation.coefficients[at]);
    }
    intercept += share * (equation.intercept - intercept);
  }
  const columns = Int32Array.from(terms.keys()).sort();
  return { columns, coefficients: Float64Array.from(columns, (column) => terms.get(column) as number), intercept };
}

/** Smoothing takes `aboveRoot`, if given, for the model of the root's parent. */
export function leafModelOf(leaf: Place, smooth: boolean, aboveRoot?: LinearFunction): LeafModel {
  const { equation, rows, error } = leaf.node;
  return { equation: smooth ? smoothedEquation(leaf, aboveRoot) : equation, rowCount: rows.length, error };
}

/** The model's prediction for one row of the encoded columns. */
export function valueAt({ equation }: LeafModel, encoded: readonly Float64Array[], row: number): number {
  const { columns, coefficients } = equation;
  let value = equation.intercept;
  for (let term = 0; term < columns.length; term++) value += coefficients[term] * encoded[columns[term]][row];
  return value;
}
