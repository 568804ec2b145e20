// What the server tells the page.
import type { AttributeType } from "@mlee/core-data";

/** A fault, in the words that the command line would use. */
export interface Problem {
  readonly message: string;
  /** `exists`: a file would be replaced. `forbidden`: a guard refused. Otherwise an MleeError's code, or `fault`. */
  readonly code: string;
}

/** A line for a POSIX shell, run in the workbench's folder. */
export interface ShownCommand {
  readonly label: string;
  readonly text: string;
}

export interface JobProgress {
  readonly done?: number;
  readonly total?: number;
  readonly text?: string;
}

export interface JobSummary {
  readonly id: number;
  /** The page whose history lists it. */
  readonly page: string;
  readonly title: string;
  readonly status: "running" | "done" | "failed" | "stopped";
  /** Whether a running job still waits for the one before it. */
  readonly isWaiting?: boolean;
  /** Epoch milliseconds. */
  readonly started: number;
  /** The name of the table that was open. */
  readonly table?: string;
  readonly seconds?: number;
  readonly progress?: JobProgress;
  /** The result in a few words, for the history. */
  readonly headline?: string;
  readonly notes: readonly string[];
  readonly problem?: Problem;
}

export interface JobResult<View = unknown> {
  readonly view: View;
  readonly commands: readonly ShownCommand[];
}

export interface StepSummary {
  readonly title: string;
  /** Whether it is fitted anew on each fold's training rows. */
  readonly inFolds: boolean;
  /** Whether each row stays in its place. */
  readonly keepsRows: boolean;
  readonly rowCount: number;
  readonly attributeCount: number;
}

export interface AttributeSummary {
  readonly name: string;
  readonly type: AttributeType;
}

/** The open table. */
export interface TableSummary {
  /** Changes whenever the table does. */
  readonly version: number;
  readonly name: string;
  /** Where it came from, without any password. */
  readonly origin: string;
  readonly rowCount: number;
  readonly attributes: readonly AttributeSummary[];
  readonly target: number;
  readonly isWeighted: boolean;
  readonly steps: readonly StepSummary[];
}

export interface ServerState {
  readonly revision: number;
  /** The folder that the workbench was started in. */
  readonly folder: string;
  readonly tableVersion: number | undefined;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Oldest first. */
  readonly jobs: readonly JobSummary[];
}
