// What the CLI knows of the workbench. It imports nothing, so that the CLI's type check stays apart from ours.

/** What the CLI's flags and config file come to. Plain data, since each thread gets a copy. */
export interface WorkbenchSetup {
  /** The URLs of the modules that export the algorithms. */
  readonly modules: readonly string[];
  readonly hasPlugins: boolean;
  /** Folders of interface programs: the user's, and mlee's own. */
  readonly scripts: readonly string[];
  readonly adapters: readonly string[];
  /** The words that give a shown command the same plugins and config. */
  readonly flags: readonly string[];
  /** The words that give `mlee run` the same interface programs. */
  readonly scriptFlags: readonly string[];
  /** From the config file. */
  readonly learners?: { readonly classification?: readonly string[]; readonly regression?: readonly string[] };
  readonly outdir?: string;
  readonly tmpdir?: string;
  readonly version: string;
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
