// Rows that were chosen by hand, as a step that a command can repeat.
import { MleeError, type Registry, selectRows } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { writeDataset } from "@mlee/formats";
import { firstLearntStep, insertDefining } from "./changes.ts";
import { rangeOf } from "./inputs.ts";
import { shownTable, type Workspace } from "./workspace.ts";

/** A longer list is no use to a reader, and soon too long for a shell. */
const MAX_RANGE_LENGTH = 400;

/**
 * `chosen` are positions in the table as it is shown. They are kept or dropped before any step that learns.
 * `newFile` gives the path of an ARFF file for a selection that is too long for a command line.
 */
export async function chooseRows(
  registry: Registry,
  workspace: Workspace,
  chosen: readonly number[],
  { keep, newFile }: { readonly keep: boolean; newFile(): string },
): Promise<Workspace> {
  const learnt = firstLearntStep(workspace);
  const mover = workspace.steps.slice(learnt).find(({ keepsRows }) => !keepsRows)?.action;
  if (mover !== undefined && "spec" in mover) {
    const problem = `these rows come from "${mover.spec}", which makes other rows in each fold`;
    throw new MleeError(
      "usage",
      `${problem}; undo that step and choose rows before it, or save the table and open the file`,
    );
  }
  const isChosen = new Uint8Array(shownTable(workspace).rowCount);
  for (const row of chosen) isChosen[row] = 1;
  const all = [...isChosen.keys()];
  const [rows, left] = [all.filter((row) => isChosen[row]), all.filter((row) => Boolean(isChosen[row]) === keep)];
  if (left.length === 0) throw new MleeError("usage", "that would leave no rows; choose others");
  const range = rangeOf(rows);
  const action = {
    kind: "rows",
    spec: `remove-rows rows=${range}${keep ? " invert=true" : ""}`,
    title: `${keep ? "Kept" : "Dropped"} ${countOf(rows.length, "selected row")}`,
  } as const;
  if (range.length <= MAX_RANGE_LENGTH) return insertDefining(registry, workspace, action);
  const savedAs = newFile();
  await writeDataset(selectRows(workspace.steps[learnt - 1].table, left), savedAs);
  return insertDefining(registry, workspace, { ...action, savedAs });
}
