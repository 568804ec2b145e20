// What the CLI knows of the workbench. It imports none of our files, so that the CLI's type check stays apart from ours.
import type { Given, Setup, setupFields } from "@mlee/jobs";

/** What the CLI's flags and config file come to. Plain data, since each thread gets a copy. */
export interface WorkbenchSetup extends Omit<Setup, "registry"> {
  /** The flags that led to it, for the requests. */
  readonly request: Given<typeof setupFields>;
  readonly scripts: readonly string[] | undefined;
}

export interface WorkbenchOptions extends WorkbenchSetup {
  /** Files are read and written only under this folder, which must be the current one. */
  readonly folder: string;
  /** 0 for any that is free. */
  readonly port: number;
  /** A table to open first, and the CLI's flags for reading it. */
  readonly data?: { readonly location: string; readonly flags: object };
}

export interface Workbench {
  /** With the token. */
  readonly address: string;
  close(): Promise<void>;
}

export declare function startWorkbench(options: WorkbenchOptions): Promise<Workbench>;
