// The normal distribution function. Naive Bayes calls it twice per cell and class, and the libraries that offer it
// take longer to load than naive Bayes takes to run.

const NODES_PER_UNIT = 16;
/** erfc underflows soon after this. */
const LAST_NODE = 27 * NODES_PER_UNIT;
const TERMS = 12;

let taylorTable: Float64Array | undefined;

function evaluate(table: Float64Array, node: number, offset: number): number {
  let sum = 0;
  for (let term = TERMS - 1; term >= 0; term--) sum = sum * offset + table[node * TERMS + term];
  return sum;
}

/** exp(x^2) erfc(x) for large x, by its asymptotic series (Abramowitz and Stegun, 7.1.23). */
function scaledTail(x: number): number {
  let term = 1;
  let sum = 1;
  for (let n = 1; n < TERMS; n++) {
    term *= -(2 * n - 1) / (2 * x * x);
    sum += term;
  }
  return sum / (x * Math.sqrt(Math.PI));
}

/**
 * Taylor coefficients of y = exp(x^2) erfc(x) at each node. They follow from y' = 2xy - 2 / sqrt(pi).
 * Each node's value comes from the node above it, the direction in which errors die out.
 */
function buildTable(): Float64Array {
  const table = new Float64Array((LAST_NODE + 1) * TERMS);
  for (let node = LAST_NODE; node >= 0; node--) {
    const x = node / NODES_PER_UNIT;
    const at = node * TERMS;
    table[at] = node === LAST_NODE ? scaledTail(x) : evaluate(table, node + 1, -1 / NODES_PER_UNIT);
    table[at + 1] = 2 * x * table[at] - 2 / Math.sqrt(Math.PI);
    for (let term = 2; term < TERMS; term++) {
      table[at + term] = (2 * x * table[at + term - 1] + 2 * table[at + term - 2]) / term;
    }
  }
  return table;
}

/** The probability that a standard normal variable is at most `z`. */
export function normalBelow(z: number): number {
  const x = Math.abs(z) * Math.SQRT1_2;
  const node = Math.floor(x * NODES_PER_UNIT + 0.5);
  if (!(node <= LAST_NODE)) return z > 0 ? 1 : 0;
  taylorTable ??= buildTable();
  const tail = 0.5 * Math.exp(-x * x) * evaluate(taylorTable, node, x - node / NODES_PER_UNIT);
  return z > 0 ? 1 - tail : tail;
}
