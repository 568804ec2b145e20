// How far apart two clusters are. A cluster has the number of one of its rows; a cell holds what is known of a pair.

export interface Linkage {
  /** The cell of two single rows. */
  start(distance: number, a: number, b: number): number;
  /** The cell of `other` and the union of `a` and `b`, from the cells of the three pairs. */
  combine(toA: number, toB: number, between: number, a: number, b: number, other: number): number;
  /** Notes that `a` has taken in `b`, once the cells are combined. */
  merged(between: number, a: number, b: number): void;
  /** What merges are ordered by. */
  cost(cell: number, a: number, b: number): number;
  /** The distance that a cost stands for. */
  height(cost: number): number;
}

function unchanged(value: number): number {
  return value;
}

/** `sizes` starts as the rows' weights, and is kept up to date. */
function linkage(sizes: Float64Array, parts: Pick<Linkage, "combine"> & Partial<Linkage>): Linkage {
  return {
    start: unchanged,
    cost: unchanged,
    height: unchanged,
    ...parts,
    merged(between, a, b): void {
      parts.merged?.(between, a, b);
      sizes[a] += sizes[b];
    },
  };
}

function rootOf(square: number): number {
  return Math.sqrt(Math.max(0, square));
}

function average(sizes: Float64Array): Linkage {
  return linkage(sizes, { combine: (toA, toB, _, a, b) => (sizes[a] * toA + sizes[b] * toB) / (sizes[a] + sizes[b]) });
}

/** Lance and Williams's formula on squared distances. */
function centroid(sizes: Float64Array): Linkage {
  return linkage(sizes, {
    start: (distance) => distance * distance,
    combine(toA, toB, between, a, b): number {
      const size = sizes[a] + sizes[b];
      return (sizes[a] * toA + sizes[b] * toB - (sizes[a] * sizes[b] * between) / size) / size;
    },
    height: rootOf,
  });
}

/** A cell is twice the rise in the sum of squares, so that two single rows merge at their distance. */
function ward(sizes: Float64Array): Linkage {
  return linkage(sizes, {
    start: (distance, a, b) => ((2 * sizes[a] * sizes[b]) / (sizes[a] + sizes[b])) * distance * distance,
    combine(toA, toB, between, a, b, other): number {
      const size = sizes[other];
      return ((sizes[a] + size) * toA + (sizes[b] + size) * toB - size * between) / (sizes[a] + sizes[b] + size);
    },
    height: rootOf,
  });
}

/** The mean distance over all pairs in the union. A cell is the sum over the pairs across. */
function mean(sizes: Float64Array): Linkage {
  const sums = new Float64Array(sizes.length);
  const pairs = new Float64Array(sizes.length);
  return linkage(sizes, {
    start: (distance, a, b) => sizes[a] * sizes[b] * distance,
    combine: (toA, toB) => toA + toB,
    cost: (cell, a, b) => (cell + (sums[a] + sums[b])) / (sizes[a] * sizes[b] + (pairs[a] + pairs[b])),
    merged(between, a, b): void {
      sums[a] += sums[b] + between;
      pairs[a] += pairs[b] + sizes[a] * sizes[b];
    },
  });
}

/** The longest distance across, less the longest within either cluster. */
function adjustedComplete(sizes: Float64Array): Linkage {
  const diameters = new Float64Array(sizes.length);
  return linkage(sizes, {
    combine: (toA, toB) => Math.max(toA, toB),
    cost: (cell, a, b) => cell - Math.max(diameters[a], diameters[b]),
    merged(between, a, b): void {
      diameters[a] = Math.max(diameters[a], diameters[b], between);
    },
  });
}

/** A reducible link never brings a union nearer to a third cluster than the nearer of its parts was. */
export const LINKS = {
  single: { isReducible: true, create: (sizes) => linkage(sizes, { combine: (toA, toB) => Math.min(toA, toB) }) },
  complete: { isReducible: true, create: (sizes) => linkage(sizes, { combine: (toA, toB) => Math.max(toA, toB) }) },
  average: { isReducible: true, create: average },
  ward: { isReducible: true, create: ward },
  centroid: { isReducible: false, create: centroid },
  mean: { isReducible: false, create: mean },
  "adjusted-complete": { isReducible: false, create: adjustedComplete },
} satisfies Record<string, { isReducible: boolean; create(sizes: Float64Array): Linkage }>;
