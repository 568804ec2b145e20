import { sumOf } from "@mlee/core-data/math";
import { formatNumber } from "@mlee/core-data/text";
import { lastAtMost } from "../trees/core/test.ts";
import type { Examples, Likelihoods } from "./estimator.ts";
import { MIN_DEVIATION } from "./gaussians.ts";
import { type Grid, levelOf } from "./grid.ts";
import { binMass } from "./normal.ts";

/** The distinct levels of one class, ascending, and the weight at each. */
interface Kernels {
  readonly levels: Float64Array;
  readonly weights: Float64Array;
}

/** Per class, a mixture of normal distributions with one at each training value (John and Langley, 1995). */
export interface KernelDensities {
  readonly kind: "kernels";
  readonly grid: Grid;
  readonly classes: readonly Kernels[];
}

/** A sum ends when all the remaining kernels could add no more than this share to it. */
const NEGLIGIBLE = 1e-4;
const STEPS_PER_BANDWIDTH = 64;
const TABULATED_BANDWIDTHS = 6;

export function emptyKernelDensities(grid: Grid, classCount: number): KernelDensities {
  const none = { levels: new Float64Array(0), weights: new Float64Array(0) };
  return { kind: "kernels", grid, classes: Array.from({ length: classCount }, () => none) };
}

export function addKernels(known: KernelDensities, values: Float64Array, examples: Examples): KernelDensities {
  const tallies = known.classes.map(({ levels, weights }) => {
    return new Map(Array.from(levels, (level, at) => [level, weights[at]]));
  });
  for (let row = 0; row < values.length; row++) {
    const level = levelOf(known.grid.step, known.grid.origin, values[row]);
    const tally = tallies[examples.classes[row]];
    if (Number.isFinite(level)) tally.set(level, (tally.get(level) ?? 0) + examples.weights[row]);
  }
  const classes = tallies.map((tally) => {
    const levels = Float64Array.from(tally.keys()).sort();
    return { levels, weights: levels.map((level) => tally.get(level) ?? 0) };
  });
  return { ...known, classes };
}

/** In levels: the class's range over the root of its weight. */
function bandwidthOf(kernels: Kernels): number {
  const { levels } = kernels;
  if (levels.length < 2) return MIN_DEVIATION;
  return Math.max(MIN_DEVIATION, (levels[levels.length - 1] - levels[0]) / Math.sqrt(sumOf(kernels.weights)));
}

/** `binMass`, interpolated in a table that fills as it is used. Near the centre it is right to about 4 digits. */
function tabulatedBinMass(bandwidth: number): (offset: number) => number {
  const spacing = bandwidth / STEPS_PER_BANDWIDTH;
  const reach = STEPS_PER_BANDWIDTH * TABULATED_BANDWIDTHS;
  const masses = new Float64Array(reach + 1);
  return (offset) => {
    const position = Math.abs(offset) / spacing;
    if (!(position < reach)) return binMass(offset, bandwidth);
    const below = Math.floor(position);
    masses[below] ||= binMass(-below * spacing, bandwidth);
    masses[below + 1] ||= binMass(-(below + 1) * spacing, bandwidth);
    return masses[below] + (position - below) * (masses[below + 1] - masses[below]);
  };
}

function densityOf(kernels: Kernels, grid: Grid): (level: number) => number {
  const { levels, weights } = kernels;
  if (levels.length === 0) return (level) => binMass(level + grid.origin, MIN_DEVIATION);
  const total = sumOf(kernels.weights);
  const massAt = tabulatedBinMass(bandwidthOf(kernels));
  const addOutwards = (level: number, start: number, direction: number, sumSoFar: number): number => {
    let sum = sumSoFar;
    for (let at = start; at >= 0 && at < levels.length; at += direction) {
      const mass = massAt(levels[at] - level);
      sum += mass * weights[at];
      if (mass * total <= NEGLIGIBLE * sum) break;
    }
    return sum;
  };
  return (level) => {
    const below = lastAtMost(levels, level, -1, levels.length - 1);
    const above = levels[below] === level ? below : below + 1;
    return addOutwards(level, above - 1, -1, addOutwards(level, above, 1, 0)) / total;
  };
}

export function kernelLikelihoods({ classes, grid }: KernelDensities): Likelihoods {
  const densities = classes.map((kernels) => densityOf(kernels, grid));
  return (level, into, at) => {
    for (let label = 0; label < densities.length; label++) into[at + label] = densities[label](level);
  };
}

export function kernelTable({ classes, grid }: KernelDensities): string[][] {
  return [
    ["kernels", ...classes.map(({ levels }) => String(levels.length))],
    ["std. dev.", ...classes.map((kernels) => formatNumber(bandwidthOf(kernels) * grid.step))],
    ["weight sum", ...classes.map((kernels) => formatNumber(sumOf(kernels.weights)))],
    ["precision", ...classes.map(() => formatNumber(grid.step))],
  ];
}
