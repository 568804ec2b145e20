// Which table is clustered, and which of the Data page's filters become part of the clusterer.
import {
  type Dataset,
  dropAttributes,
  type Filter,
  isMleeError,
  MleeError,
  parseSpec,
  withTarget,
} from "@mlee/core-data";
import { fitChain } from "@mlee/pipeline";
import type { JobContext } from "../../operation.ts";
import { type EvaluationInput, evaluationInput, shownInput } from "../../workspace/commands.ts";
import { hasSameCells } from "../../workspace/filter-nature.ts";
import { untargeted } from "../../workspace/untargeted.ts";
import { tableOf } from "../../workspace/workspace.ts";

/** That with which the Data page fits its filters. */
const SEED = 1;

export interface Columns {
  /** The attribute that the clusters are compared with. */
  readonly classes?: string;
  readonly ignored: readonly string[];
}

export interface Subject {
  readonly input: EvaluationInput;
  readonly filters: readonly Filter[];
  /** Without what is ignored. Its target is the classes, if there are any. */
  readonly data: Dataset;
  /** The same rows with all their attributes, as the Data page shows them if it has these rows. */
  readonly whole: Dataset;
}

function chosen(table: Dataset, { classes, ignored }: Columns): Dataset {
  return dropAttributes(withTarget(table, classes), ignored);
}

/** A clusterer's filters see neither the classes nor what is ignored, and may then fail or give other values. */
function givesWhatIsShown(filters: readonly Filter[], unfiltered: Dataset, shown: Dataset, columns: Columns): boolean {
  const hidden = [...columns.ignored, ...(columns.classes === undefined ? [] : [columns.classes])];
  const inputsOnly = (table: Dataset): Dataset => dropAttributes(withTarget(table, undefined), hidden);
  try {
    const [wanted, { output }] = [inputsOnly(shown), fitChain(filters, inputsOnly(unfiltered), { seed: SEED })];
    const { length } = wanted.attributes;
    return (
      length === output.attributes.length && wanted.attributes.every((_, at) => hasSameCells(wanted, at, output, at))
    );
  } catch (error) {
    if (isMleeError(error)) return false;
    throw error;
  }
}

/** `isTested`: whether some rows will be kept from the fitting, so that no filter may have learnt from them. */
export function subjectOf(columns: Columns, isTested: boolean, context: JobContext): Subject {
  const { registry, setup, note } = context;
  const workspace = context.workspace();
  const { name } = workspace.source;
  const shown = tableOf(workspace);
  const input = untargeted(evaluationInput(workspace, setup), name, setup);
  const filters = input.filters.map((spec) => parseSpec(registry, "filter", spec).algorithm);
  if (filters.length === 0 || givesWhatIsShown(filters, input.table, shown, columns)) {
    const keepsRows = workspace.steps.slice(workspace.steps.length - filters.length).every((step) => step.keepsRows);
    return { input, filters, data: chosen(input.table, columns), whole: keepsRows ? shown : input.table };
  }
  const problem = `${input.filters.join(", then ")} cannot be refitted without the classes and the attributes that are left out`;
  if (isTested) {
    const wayOut = "use the training set, undo that step, or save the table and open the file";
    throw new MleeError("usage", `${problem}, so the test rows would leak into it; ${wayOut}`);
  }
  note(`${problem}; the table is clustered as it is shown, and the model holds no filter`);
  const filtered = { ...untargeted(shownInput(workspace, setup), name, setup), filters: [] };
  return { input: filtered, filters: [], data: chosen(shown, columns), whole: shown };
}
