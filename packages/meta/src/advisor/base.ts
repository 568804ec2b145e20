import type { Characteristics } from "../characteristics/characterise.ts";

/** How one learner did in one experiment. */
export interface BaseResult {
  readonly label: string;
  /** With every option. */
  readonly spec: string;
  /** The error rate, or for a numeric target the NMSE. */
  readonly error: number;
  /** CPU seconds over all folds; null if they are not on record. */
  readonly seconds: number | null;
}

/** One experiment. Its results are compared only with each other, since they share their splits and their host. */
export interface BaseEntry {
  readonly name: string;
  readonly task: Characteristics["task"];
  readonly dataHash: string;
  readonly splitsHash: string;
  readonly estimation: string;
  /** The whole table, if the experiment ran on a sample of it. */
  readonly sampleOf?: { readonly rows: number; readonly dataHash: string };
  /** Those that apply, by their names in a .dct file. */
  readonly characteristics: Readonly<Record<string, number>>;
  /** A learner that failed, or could not handle the table, has none. */
  readonly results: readonly BaseResult[];
}

/** What the advisor knows: figures of earlier experiments, and none of their rows. */
export interface AdvisorBase {
  /** Whose data the figures come from. */
  readonly credits: readonly string[];
  readonly entries: readonly BaseEntry[];
}

function repeats(later: BaseEntry, earlier: BaseEntry): boolean {
  if (later.dataHash !== earlier.dataHash || later.splitsHash !== earlier.splitsHash) return false;
  return earlier.results.every(({ spec }) => later.results.some((result) => result.spec === spec));
}

/** All their experiments. One that a later one repeats, with the same splits and at least the same learners, is dropped. */
export function mergeBases(bases: readonly AdvisorBase[]): AdvisorBase {
  const all = bases.flatMap(({ entries }) => entries);
  return {
    credits: [...new Set(bases.flatMap(({ credits }) => credits))],
    entries: all.filter((entry, at) => !all.some((other, place) => place > at && repeats(other, entry))),
  };
}
