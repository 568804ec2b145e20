// The little linear algebra that the measures need. A symmetric or triangular matrix is its rows, each up to the diagonal.

/** A variable that keeps less than this share of its variance beside those before it depends on them. */
const DEPENDENT = 1e-9;
const ORTHOGONAL = 1e-11;
const MAX_SWEEPS = 50;

export function dot(a: Float64Array, b: Float64Array, start: i32, end: i32): f64 {
  let sum = 0.0;
  for (let at = start; at < end; at++) sum += a[at] * b[at];
  return sum;
}

/** Adds `weight` times `vector` to as many places of `sums`. */
export function addMultiple(sums: Float64Array, vector: Float64Array, weight: f64): void {
  for (let at = 0, end = vector.length; at < end; at++) sums[at] += weight * vector[at];
}

export function scaled(vector: Float64Array, factor: f64): Float64Array {
  const product = new Float64Array(vector.length);
  addMultiple(product, vector, factor);
  return product;
}

/** The products of all pairs of vectors, over the places from `start` to before `end`. */
export function productsOf(vectors: Float64Array[], start: i32, end: i32): Float64Array[] {
  const matrix: Float64Array[] = [];
  for (let row = 0; row < vectors.length; row++) {
    const products = new Float64Array(row + 1);
    for (let column = 0; column <= row; column++) products[column] = dot(vectors[row], vectors[column], start, end);
    matrix.push(products);
  }
  return matrix;
}

/** The product of each of the columns with a vector. */
export function productsWith(columns: Float64Array[], vector: Float64Array): Float64Array {
  const products = new Float64Array(columns.length);
  for (let at = 0; at < columns.length; at++) products[at] = dot(columns[at], vector, 0, vector.length);
  return products;
}

/** Takes each column's mean over the places from `start` to before `end` off them, and returns the means. */
export function centre(columns: Float64Array[], start: i32, end: i32): Float64Array {
  const means = new Float64Array(columns.length);
  for (let column = 0; column < columns.length; column++) {
    const values = columns[column];
    let sum = 0.0;
    for (let at = start; at < end; at++) sum += values[at];
    const mean = sum / f64(end - start);
    for (let at = start; at < end; at++) values[at] -= mean;
    means[column] = mean;
  }
  return means;
}

/** The x of `factor x = vector`, as far as `factor` reaches; 0 for dependent variables. */
export function solveForward(factor: Float64Array[], vector: Float64Array): Float64Array {
  const solution = new Float64Array(vector.length);
  for (let at = 0; at < factor.length; at++) {
    const row = factor[at];
    if (row[at] > 0) solution[at] = (vector[at] - dot(row, solution, 0, at)) / row[at];
  }
  return solution;
}

/** The x of `factor factor' x = vector`; 0 for dependent variables. */
export function solve(factor: Float64Array[], vector: Float64Array): Float64Array {
  const solution = solveForward(factor, vector);
  for (let at = factor.length - 1; at >= 0; at--) {
    const row = factor[at];
    const value = row[at] > 0 ? solution[at] / row[at] : 0;
    addMultiple(solution, row, -value);
    solution[at] = value;
  }
  return solution;
}

/** Cholesky's factor of the matrix with `ridge` added to its diagonal. A dependent variable gets a diagonal of 0. */
export function factorise(matrix: Float64Array[], ridge: f64): Float64Array[] {
  const factor: Float64Array[] = [];
  for (let at = 0; at < matrix.length; at++) {
    const row = solveForward(factor, matrix[at]);
    const left = matrix[at][at] + ridge - dot(row, row, 0, at);
    row[at] = left > DEPENDENT * max(matrix[at][at], DEPENDENT) ? sqrt(left) : 0;
    factor.push(row);
  }
  return factor;
}

/** Turns two vectors in their plane until they are orthogonal; false if they already are. */
function rotate(a: Float64Array, b: Float64Array): bool {
  const size = a.length;
  const shared = dot(a, b, 0, size);
  if (abs(shared) < ORTHOGONAL) return false;
  const contrast = (dot(a, a, 0, size) - dot(b, b, 0, size)) / (2 * shared);
  const tangent = copysign(1.0, contrast) / (abs(contrast) + sqrt(1 + contrast * contrast));
  const cosine = 1 / sqrt(1 + tangent * tangent);
  for (let at = 0; at < size; at++) {
    const turned = cosine * (a[at] + tangent * b[at]);
    b[at] = cosine * (b[at] - tangent * a[at]);
    a[at] = turned;
  }
  return true;
}

/** The squared singular values, largest first, by the one-sided Jacobi method. It changes the vectors, of length up to 1. */
export function squaredSingularValues(vectors: Float64Array[]): Float64Array {
  let hasTurned = true;
  for (let sweep = 0; hasTurned && sweep < MAX_SWEEPS; sweep++) {
    hasTurned = false;
    for (let first = 0; first < vectors.length; first++) {
      for (let second = 0; second < first; second++) if (rotate(vectors[second], vectors[first])) hasTurned = true;
    }
  }
  const squares = new Float64Array(vectors.length);
  for (let at = 0; at < vectors.length; at++) squares[at] = dot(vectors[at], vectors[at], 0, vectors[at].length);
  return squares.sort().reverse();
}
