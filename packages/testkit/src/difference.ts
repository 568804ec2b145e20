import { ensure } from "./check.ts";

/** Allows for sums that are taken in another order. */
export const ROUNDING = 1e-6;

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 200));
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function areClose(a: unknown, b: unknown, tolerance: number): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "number" || typeof b !== "number") return false;
  return Math.abs(a - b) <= tolerance * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
}

/** Maps and sets have no place in a state, but that is for one check to say, not for all. */
function membersOf(value: object): Record<string, unknown> {
  return (value instanceof Map || value instanceof Set ? [...value] : value) as Record<string, unknown>;
}

/** Throws if two values differ anywhere, and names the place as a path from `name`. */
export function ensureSame(name: string, actual: unknown, expected: unknown, tolerance = 0): void {
  const compared = new Map<object, object>();
  const pending: [string, unknown, unknown][] = [[name, actual, expected]];
  // The list grows while it is read.
  for (const [path, a, b] of pending) {
    if (typeof a === "function" && typeof b === "function") continue;
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) {
      ensure(areClose(a, b, tolerance), `${path} is ${shown(a)} instead of ${shown(b)}`);
    } else if (compared.get(a) !== b) {
      compared.set(a, b);
      const [left, right] = [membersOf(a), membersOf(b)];
      const isList = Array.isArray(left) || ArrayBuffer.isView(left);
      if (isList) ensure(left.length === right.length, `${path} has ${left.length} items instead of ${right.length}`);
      for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
        if (areClose(left[key], right[key], tolerance)) continue;
        pending.push([isList ? `${path}[${key}]` : `${path}.${key}`, left[key], right[key]]);
      }
    }
  }
}

/** A deep copy to compare with later. Unlike `structuredClone` it takes anything, functions too. */
export function snapshot(value: unknown, copies = new Map<object, unknown>()): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  if (copies.has(value)) return copies.get(value);
  const members = membersOf(value);
  const copy = Array.isArray(members) ? new Array(members.length) : Object.create(null);
  copies.set(value, copy);
  for (const key of Object.keys(members)) copy[key] = snapshot(members[key], copies);
  return copy;
}
