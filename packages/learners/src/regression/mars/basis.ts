import { addScaled, dot } from "@mlee/core-data/math";

/** A vector adds to the span only if this share of its squared length lies outside it. */
export const MIN_NEW_SHARE = 1e-9;

/** An orthonormal basis of the terms so far, and what they leave of the target. Rows are scaled by their weights' roots. */
export interface Basis {
  readonly vectors: Float64Array[];
  readonly residuals: Float64Array;
}

/** The unit vector along the part of `vector` that lies outside the basis, if there is one. Overwrites `vector`. */
export function newDirection({ vectors }: Basis, vector: Float64Array): Float64Array | undefined {
  const before = dot(vector, vector);
  for (const known of vectors) addScaled(vector, -dot(vector, known), known);
  const after = dot(vector, vector);
  if (!(after > MIN_NEW_SHARE * before)) return undefined;
  const scale = 1 / Math.sqrt(after);
  for (let row = 0; row < vector.length; row++) vector[row] *= scale;
  return vector;
}

/** Adds a vector to the span, and tells whether it was new. */
export function extend(basis: Basis, vector: Float64Array): boolean {
  // Gram-Schmidt is run twice, because once leaves nearly dependent vectors short of orthogonal.
  const rough = newDirection(basis, vector.slice());
  const direction = rough && newDirection(basis, rough);
  if (direction === undefined) return false;
  basis.vectors.push(direction);
  addScaled(basis.residuals, -dot(basis.residuals, direction), direction);
  return true;
}
