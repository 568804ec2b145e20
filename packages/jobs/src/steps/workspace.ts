// A table under edit is its source and a list of steps. Each step is one that a command can repeat.
import type { Dataset } from "@mlee/core-data";
import type { LearningTask } from "@mlee/runner";
import type { Given } from "../request/kind.ts";
import type { Reading, setupFields } from "../request/shared.ts";

/** A table as it was opened. */
export interface Source {
  readonly name: string;
  /** Where it came from, in words. */
  readonly origin: string;
  readonly data: Dataset;
  readonly declaresTypes: boolean;
  /** What every request on this table starts from. It holds no password. */
  readonly request: { readonly data: string } & Reading & Given<typeof setupFields>;
  /** For generated data, the command that makes its file. */
  readonly madeBy?: string;
}

export interface TargetAction {
  readonly kind: "target";
  readonly name: string;
  readonly task?: LearningTask;
}

/** What a user did to the table. */
export type Action =
  | TargetAction
  | { readonly kind: "remove"; readonly names: readonly string[] }
  | { readonly kind: "filter"; readonly spec: string }
  /** Rows chosen by hand. If they are too many for a command line, commands start from the file `savedAs`. */
  | { readonly kind: "rows"; readonly spec: string; readonly title: string; readonly savedAs?: string };

/**
 * `defining`: it says what the problem is, as the choice of the target or of rows does, so it is done once.
 * `fixed`: it learns nothing from the rows, so it may be done at any time.
 * `learnt`: it learns from the rows, so it must not see those that are tested.
 */
export type Nature = "defining" | "fixed" | "learnt";

export interface Step {
  readonly action: Action;
  readonly nature: Nature;
  /** Whether each row stays in its place. */
  readonly keepsRows: boolean;
  /** The table after this step. */
  readonly table: Dataset;
}

/** The first step chooses the target, and no defining step follows a learnt one. */
export interface Workspace {
  readonly source: Source;
  readonly steps: readonly Step[];
}

/** The table after all steps, with every filter fitted on all rows. Never evaluate a learner on it. */
export function shownTable({ source, steps }: Workspace): Dataset {
  return steps.at(-1)?.table ?? source.data;
}

/** How many steps are done once, before any split. The others are filters that are fitted in each fold. */
export function stepsDoneOnce(steps: readonly Pick<Step, "action" | "nature">[]): number {
  let count = steps.findLastIndex(({ nature }) => nature === "defining") + 1;
  while (steps[count]?.action.kind === "remove") count++;
  return count;
}
