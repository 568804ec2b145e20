/** null if it is missing. Numbers stay numbers, for the page to round. */
export type ShownCell = string | number | null;

/** Of the `count` positions from `start`, those that exist. */
export function positionsFrom(start: number, count: number, total: number): number[] {
  return Array.from({ length: Math.max(0, Math.min(count, total - start)) }, (_, offset) => start + offset);
}
