import type { Tables } from "./tables.ts";

export const SIDES = ["mlee", "Weka", "Python"] as const;
export type Side = (typeof SIDES)[number];

/** One whole process to time. It starts in an empty folder. */
export interface Contender {
  readonly command: readonly string[];
  /** Reads the error, or another figure that shows what was computed, from its standard output. */
  readonly result?: (stdout: string) => number;
}

export interface Job {
  readonly title: string;
  /** Makes the input files, so it is called only for a job that runs. */
  contenders(tables: Tables): Promise<Partial<Record<Side, Contender>>>;
}

export interface Suite {
  readonly name: string;
  /** What the `result` of its contenders is. */
  readonly resultName: string;
  readonly jobs: readonly Job[];
}
