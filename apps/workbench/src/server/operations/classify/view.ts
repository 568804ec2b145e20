// A tested learner as the page shows it.
import { type Dataset, type Model, type TreeDiagram, targetOf } from "@mlee/core-data";
import { type Evaluation, formatEvaluation, type Interval, type Scored } from "@mlee/evaluation";
import {
  type Confusion,
  type CurveSummary,
  type Scatter,
  summariseConfusion,
  summariseCurves,
  summariseScatter,
} from "@mlee/report/charts";
import { figure, percent } from "../../../shared/format.ts";
import type { AttributeSummary } from "../../../shared/state.ts";

const MAX_MODEL_TEXT = 400_000;
/** With more classes, only the commonest get curves of their own. */
const MAX_CURVES = 100;

/** What any way of testing a learner comes to. */
export interface Tested {
  /** The way, in words. */
  readonly estimation: string;
  /** What preparation found and did, a line each. */
  readonly preparation: readonly string[];
  readonly evaluation: Evaluation;
  /** 95%, for the error, or with a numeric target for the RMSE. */
  readonly interval: Interval | undefined;
  readonly scored: Scored;
  /** The row of `table` that each prediction is for. */
  readonly rows: Int32Array;
  /** Before any filter that is fitted. */
  readonly table: Dataset;
}

export interface ClassifyView extends Pick<Tested, "estimation" | "preparation" | "evaluation" | "interval"> {
  /** Whether the figures come from the rows that the model was fitted on. */
  readonly isOnTraining: boolean;
  /** The specs of the filters that were fitted with the learner. */
  readonly filters: readonly string[];
  readonly target: string;
  readonly printedEvaluation: string;
  /** These two for classes, and the third for numbers. */
  readonly confusion?: Confusion;
  readonly curves?: CurveSummary;
  readonly scatter?: Scatter;
  /** Those of the tested rows. */
  readonly attributes: readonly AttributeSummary[];
  /** Fitted on all rows. */
  readonly model: {
    readonly name: string;
    readonly text: string;
    readonly measures: Readonly<Record<string, number>>;
    readonly diagram: TreeDiagram | undefined;
  };
}

function chartsOf({ scored }: Tested): Pick<ClassifyView, "confusion" | "curves" | "scatter"> {
  if (scored.classCount === 0) return { scatter: summariseScatter(scored) };
  const confusion = summariseConfusion(scored);
  const commonest = [...confusion.totals.keys()].sort((a, b) => confusion.totals[b] - confusion.totals[a]);
  return { confusion, curves: summariseCurves(scored, commonest.slice(0, MAX_CURVES)) };
}

function textOf(model: Model): string {
  const text = model.describe().trimEnd();
  if (text.length <= MAX_MODEL_TEXT) return text;
  return `${text.slice(0, text.lastIndexOf("\n", MAX_MODEL_TEXT))}\n\n… The command prints all of it.`;
}

export function viewOf(
  tested: Tested,
  model: Model,
  facts: Pick<ClassifyView, "filters" | "isOnTraining">,
): ClassifyView {
  const { estimation, preparation, evaluation, interval, table } = tested;
  const { name } = model.learner.definition;
  return {
    ...{ ...facts, estimation, preparation, evaluation, interval, ...chartsOf(tested) },
    printedEvaluation: formatEvaluation(evaluation),
    target: targetOf(model.schema).name,
    attributes: table.attributes.map((attribute) => ({ name: attribute.name, type: attribute.type })),
    model: { name, text: textOf(model), measures: { ...model.measures() }, diagram: model.diagram() },
  };
}

export function headlineOf(evaluation: Evaluation): string {
  if (evaluation.task === "regression") return `RMSE ${figure(evaluation.measures.RMSE)}`;
  return percent(evaluation.correct / evaluation.rows);
}
