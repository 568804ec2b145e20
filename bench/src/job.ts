import type { Tables } from "./tables.ts";

/** One whole process to time. It starts in an empty folder. */
export interface Contender {
  readonly command: readonly string[];
  /** Runs once before the timing, in the folder above the command's. */
  readonly setUp?: readonly string[];
  /** Finds the error, or another figure that shows what was computed, after the timing. */
  readonly result?: (stdout: string, folder: string) => number;
}

export interface Peer extends Contender {
  readonly name: string;
  /** How many times as fast mlee is meant to be. Of a job's peers with the same target, the fastest counts. */
  readonly target?: number;
  /** It takes long and decides nothing, so it runs only with --all. */
  readonly slow?: boolean;
}

export interface Contenders {
  readonly mlee: Contender;
  readonly peers?: readonly Peer[];
}

export interface Job {
  readonly title: string;
  /** The target of a job that has no peer. */
  readonly maxSeconds?: number;
  /** Makes the input files, so it is called only for a job that runs. */
  contenders(tables: Tables): Promise<Contenders>;
}

export interface Suite {
  readonly name: string;
  /** What the `result` of its contenders is. An "error" is marked where mlee's is too far above the peer's. */
  readonly resultName?: string;
  readonly jobs: readonly Job[];
}
