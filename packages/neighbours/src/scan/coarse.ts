// Coordinates as 16-bit whole numbers, which the kernel takes eight at a time. Clamping only narrows a gap, and the query's
// ends allow for rounding, so no coarse gap is above the true one times the scale.
import type { Norm } from "../geometry/norm.ts";

export const MAX_CODE = 32767;
const MISSING_CODE = 65535;

/** The steps per unit of distance, so that gaps as wide as the widest span can be squared and summed in 32 bits. */
export function coarseScale({ nominal, low, high }: Norm): number {
  const widest = high.reduce((most, end, axis) => Math.max(most, nominal[axis] === 1 ? 1 : end - low[axis]), 1e-100);
  return Math.min(MAX_CODE, MISSING_CODE / Math.sqrt(high.length)) / widest;
}

export function codeOf({ nominal, low }: Norm, scale: number, axis: number, value: number): number {
  if (Number.isNaN(value)) return MISSING_CODE;
  if (nominal[axis] === 1) return (value | 0) % MISSING_CODE;
  const steps = (value - low[axis]) * scale;
  return steps > MAX_CODE ? MAX_CODE : steps > 0 ? steps | 0 : 0;
}
