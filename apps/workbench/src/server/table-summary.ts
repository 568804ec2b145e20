import { targetIndex } from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import { type Action, shownTable, stepsDoneOnce, type Workspace } from "@mlee/jobs/steps";
import type { StepSummary, TableSummary } from "../shared/state.ts";

function titleOf(action: Action): string {
  switch (action.kind) {
    case "target":
      return `Target: ${action.name}${{ classification: ", as classes", regression: ", as numbers", "": "" }[action.task ?? ""]}`;
    case "remove":
      return `Removed ${listOf(action.names, "and", 3)}`;
    case "filter":
      return action.spec;
    case "rows":
      return action.title;
  }
}

export function summaryOf(workspace: Workspace, version: number): TableSummary {
  const table = shownTable(workspace);
  const once = stepsDoneOnce(workspace.steps);
  const steps = workspace.steps.map(
    ({ action, keepsRows, table: { rowCount, attributes } }, at): StepSummary => ({
      title: titleOf(action),
      inFolds: at >= once,
      keepsRows,
      rowCount,
      attributeCount: attributes.length,
    }),
  );
  return {
    version,
    name: workspace.source.name,
    origin: workspace.source.origin,
    rowCount: table.rowCount,
    attributes: table.attributes.map(({ name, type }) => ({ name, type })),
    target: targetIndex(table),
    isWeighted: table.weights !== undefined,
    steps,
  };
}
