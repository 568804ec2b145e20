// Limited-memory BFGS (Nocedal 1980) whose starting matrix is the objective's own estimate of its curvature. With the
// whole Hessian, renewed at every step, this is Newton's method.
import type { StopSignal } from "@mlee/core-data";
import { addScaled, dot } from "@mlee/core-data/math";

/** Multiplies a vector, in place, by the inverse of an estimate of the Hessian. */
export type Preconditioner = (vector: Float64Array) => void;

/** A smooth convex function that is nowhere negative. */
export interface Objective {
  /** The value at `point`. Overwrites `gradient`. */
  evaluate(point: Float64Array, gradient: Float64Array): number;
  /** For the point that was evaluated last. */
  precondition(): Preconditioner;
  /** How many steps one preconditioner serves. */
  readonly renewEvery: number;
  /** A rough preconditioner still needs the corrections from earlier steps when it is new; a good one is spoilt by them. */
  readonly isRough: boolean;
}

export interface StoppingRule {
  readonly maxIterations: number;
  /** Done when a step promises to lower the value by less than this share of it (of 1, for a smaller value). */
  readonly tolerance: number;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly iterations: number;
  readonly converged: boolean;
}

/** A past step, how it changed the gradient, and the product of the two. */
interface Correction {
  readonly step: Float64Array;
  readonly change: Float64Array;
  readonly product: number;
}

interface Position {
  readonly point: Float64Array;
  readonly gradient: Float64Array;
  readonly value: number;
}

const REMEMBERED_STEPS = 10;
const SUFFICIENT_DECREASE = 1e-4;
const MAX_TRIALS = 50;

/** The two-loop recursion: the gradient times the estimated inverse Hessian. The way down is its opposite. */
function scaledGradient(
  gradient: Float64Array,
  history: readonly Correction[],
  precondition: Preconditioner,
): Float64Array {
  const direction = gradient.slice();
  const shares = new Float64Array(history.length);
  for (let i = history.length - 1; i >= 0; i--) {
    shares[i] = dot(history[i].step, direction) / history[i].product;
    addScaled(direction, -shares[i], history[i].change);
  }
  precondition(direction);
  const latest = history.at(-1);
  if (latest !== undefined) {
    // Sizes the preconditioner to the curvature that the latest step met.
    const preconditioned = latest.change.slice();
    precondition(preconditioned);
    addScaled(direction, latest.product / dot(latest.change, preconditioned) - 1, direction);
  }
  for (const [i, { step, change, product }] of history.entries()) {
    addScaled(direction, shares[i] - dot(change, direction) / product, step);
  }
  return direction;
}

/** Backtracks until Armijo's condition holds. undefined if rounding hides any further decrease. */
function descend(
  objective: Objective,
  from: Position,
  uphill: Float64Array,
  trials: number,
  signal: StopSignal,
): Position | undefined {
  const slope = dot(from.gradient, uphill);
  const point = new Float64Array(uphill.length);
  const gradient = new Float64Array(uphill.length);
  for (let trial = 0, length = 1; trial < trials; trial++) {
    signal.throwIfAborted();
    point.set(from.point);
    addScaled(point, -length, uphill);
    const value = objective.evaluate(point, gradient);
    if (value < from.value - SUFFICIENT_DECREASE * length * slope) return { point, gradient, value };
    // The minimum of the parabola through both values and the slope, kept within reason.
    const share = (slope * length) / (2 * (value - from.value + slope * length));
    length *= share > 0.1 ? Math.min(share, 0.5) : 0.1;
  }
  return undefined;
}

function remember(history: Correction[], from: Position, to: Position): void {
  const step = to.point.slice();
  const change = to.gradient.slice();
  addScaled(step, -1, from.point);
  addScaled(change, -1, from.gradient);
  const product = dot(step, change);
  if (product > 0) history.push({ step, change, product });
  if (history.length > REMEMBERED_STEPS) history.shift();
}

export function minimise(objective: Objective, start: Float64Array, rule: StoppingRule, signal: StopSignal): Minimum {
  const gradient = new Float64Array(start.length);
  let at: Position = { point: start, gradient, value: objective.evaluate(start, gradient) };
  let precondition = objective.precondition();
  let history: Correction[] = [];
  for (let iterations = 0; iterations < rule.maxIterations; iterations++) {
    // Far from the minimum the curvature changes fast, so the first preconditioners serve fewer steps.
    const isDue =
      iterations < objective.renewEvery
        ? Number.isInteger(Math.log2(iterations))
        : iterations % objective.renewEvery === 0;
    if (isDue) {
      precondition = objective.precondition();
      if (!objective.isRough) history = [];
    }
    const uphill = scaledGradient(at.gradient, history, precondition);
    const isFlat = !(dot(at.gradient, uphill) > rule.tolerance * Math.max(1, at.value));
    const next = descend(objective, at, uphill, isFlat ? 1 : MAX_TRIALS, signal);
    // The last step is taken too: if it is Newton's, it doubles the correct digits.
    if (isFlat || next === undefined) return { point: (next ?? at).point, iterations, converged: true };
    remember(history, at, next);
    at = next;
  }
  return { point: at.point, iterations: rule.maxIterations, converged: false };
}
