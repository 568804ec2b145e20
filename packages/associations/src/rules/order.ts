// The order of rules that score alike. It is Weka's, as observed.

/** A rule in numbers. Its lists of items ascend. */
export interface Candidate {
  readonly score: number;
  readonly count: number;
  readonly premiseCount: number;
  readonly consequenceCount: number;
  /** Of both sides, in the order that decides ties. */
  readonly items: readonly number[];
  readonly premise: readonly number[];
  readonly consequence: readonly number[];
}

/** Negative if the first comes first. */
export type Comparison<Thing> = (a: Thing, b: Thing) => number;

/** Short lists first, and then as in a dictionary. */
export function compareLists(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return 0;
}

export const byConsequence: Comparison<Candidate> = (a, b) => compareLists(a.consequence, b.consequence);

/** As binary numbers, with a digit for each item, and the first item's the lowest. */
export const byPremiseAsNumber: Comparison<Candidate> = ({ premise: a }, { premise: b }) => {
  for (let back = 1; back <= a.length && back <= b.length; back++) {
    const difference = a[a.length - back] - b[b.length - back];
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
};

export interface Ties {
  /** Whether the counts are compared before the items. */
  readonly commonestFirst: boolean;
  /** Orders the rules that are made of the same items. */
  readonly withinSet: Comparison<Candidate>;
}

export function ruleOrder({ commonestFirst, withinSet }: Ties): Comparison<Candidate> {
  return (a, b) =>
    b.score - a.score || (commonestFirst ? b.count - a.count : 0) || compareLists(a.items, b.items) || withinSet(a, b);
}

/** Miners add a set's items in ascending or in descending order. */
export function ascending(path: readonly number[]): readonly number[] {
  return path.length < 2 || path[0] < path[1] ? path : [...path].reverse();
}
