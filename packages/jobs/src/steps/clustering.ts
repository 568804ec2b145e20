// Which table is clustered, and which of its steps become part of the clusterer.
import {
  type Dataset,
  dropAttributes,
  MleeError,
  parseSpec,
  type Registry,
  unlessMleeError,
  withTarget,
} from "@mlee/core-data";
import { fitChain } from "@mlee/pipeline";
import type { ClusterRequest } from "../cluster/request.ts";
import { evaluationInput, shownInput, type TableInput } from "./inputs.ts";
import { hasSameInputs } from "./same-cells.ts";
import { shownTable, type Workspace } from "./workspace.ts";

/** A clusterer's filters see neither the classes nor what is ignored, and may then fail or give other values. */
function givesWhatIsShown(
  registry: Registry,
  { request, table }: TableInput,
  shown: Dataset,
  hidden: readonly string[],
): boolean {
  const filters = (request.filters ?? []).map((spec) => parseSpec(registry, "filter", spec).algorithm);
  const visible = (data: Dataset): Dataset => dropAttributes(withTarget(data, undefined), hidden);
  if (filters.length === 0) return true;
  return unlessMleeError(() => hasSameInputs(visible(shown), fitChain(filters, visible(table)).output)) ?? false;
}

/** The input for `findClusters`. Its `table` has the rows that get clusters, after all steps if those keep the rows. */
export function clusteringInput(
  registry: Registry,
  workspace: Workspace,
  { target, ignore = [], test, holdout, cv }: Omit<ClusterRequest, "data">,
  onNote: (message: string) => void,
): TableInput {
  const shown = shownTable(workspace);
  let input = evaluationInput(workspace, { takesTask: false });
  const { filters = [] } = input.request;
  if (!givesWhatIsShown(registry, input, shown, target === undefined ? ignore : [...ignore, target])) {
    const problem = `${filters.join(", then ")} cannot be refitted without the classes and the attributes that are left out`;
    if ((test ?? holdout ?? cv) !== undefined) {
      const remedy = "use the training set, undo that step, or save the table and open the file";
      throw new MleeError("usage", `${problem}, so the test rows would leak into it; ${remedy}`);
    }
    onNote(`${problem}; the table is clustered as it is shown, and the model holds no filter`);
    input = shownInput(workspace, { takesTask: false });
  }
  const keepsRows = workspace.steps.slice(workspace.steps.length - filters.length).every((step) => step.keepsRows);
  const request = { ...input.request, target, ignore: [...(input.request.ignore ?? []), ...ignore] };
  return { ...input, request, table: keepsRows ? shown : input.table };
}
