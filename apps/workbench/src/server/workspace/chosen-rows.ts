// Rows that were chosen by hand, as a step that a command can repeat.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { MleeError, selectRows } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { writeDataset } from "@mlee/formats";
import type { OperationContext } from "../operation.ts";
import { firstLearntStep, insertDefining } from "./changes.ts";
import { fileStemOf, rangeOf } from "./commands.ts";
import { tableOf, type Workspace } from "./workspace.ts";

/** A longer list is no use to a reader, and soon too long for a shell. */
const LONGEST_RANGE = 400;

/** `chosen` are positions in the table as it is shown. They are kept or dropped before any step that learns. */
export async function chooseRows(
  context: OperationContext,
  chosen: readonly number[],
  keep: boolean,
): Promise<Workspace> {
  const workspace = context.workspace();
  const learnt = firstLearntStep(workspace);
  const mover = workspace.steps.slice(learnt).find(({ keepsRows }) => !keepsRows)?.action;
  if (mover !== undefined && "spec" in mover) {
    const problem = `these rows come from "${mover.spec}", which makes other rows in each fold`;
    throw new MleeError(
      "usage",
      `${problem}; undo that step and choose rows before it, or save the table and open the file`,
    );
  }
  const isChosen = new Uint8Array(tableOf(workspace).rowCount);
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
  if (range.length <= LONGEST_RANGE) return insertDefining(context.registry, workspace, action);
  const name = `${fileStemOf(workspace.source.name)}-${randomBytes(3).toString("hex")}.arff`;
  const savedAs = context.folder.forWriting(join(context.folder.own("selections"), name));
  await writeDataset(selectRows(workspace.steps[learnt - 1].table, left), savedAs);
  return insertDefining(context.registry, workspace, { ...action, savedAs });
}
