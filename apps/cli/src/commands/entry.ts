import type { Command } from "commander";

/** A line in the table of commands. The command's own code is loaded only when it runs. */
export interface CommandEntry {
  readonly name: string;
  /** The METAL programs that it replaces. */
  readonly aliases?: readonly string[];
  readonly summary: string;
  /**
   * `define` adds arguments, options and an action. An option `--regr` also answers to METAL's `-regr`.
   * The action throws an `MleeError` for exit 2, and sets `process.exitCode = 1` if it found problems.
   */
  load(): Promise<{ define(command: Command): void }>;
}
