import type { Advice } from "./advise.ts";

/**
 * Learners with their full specs, in the advised order. One that the advice lacks follows the best of its algorithm
 * with other options, and goes last if there is none.
 */
export function inAdvisedOrder<Item extends { readonly spec: string }>(
  learners: readonly Item[],
  { ranking }: Advice,
): Item[] {
  const nameOf = (spec: string): string => spec.split(" ")[0];
  const placeOf = ({ spec }: Item): number => {
    const exact = ranking.findIndex((advised) => advised.spec === spec);
    if (exact >= 0) return exact;
    const related = ranking.findIndex((advised) => nameOf(advised.spec) === nameOf(spec));
    return related >= 0 ? related + 0.5 : ranking.length;
  };
  return learners.toSorted((a, b) => placeOf(a) - placeOf(b));
}
