import { verbatimOf } from "@mlee/cells";
import {
  type ClusterModel,
  classesOf,
  type Dataset,
  MleeError,
  type Saved,
  type SavedModel,
  type Schema,
  targetOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type Coverage, coverageOf, inputSchemaOf, predictRows } from "@mlee/pipeline";
import { withThreads } from "@mlee/runner";
import { openData } from "../files/tables.ts";
import { type JobOptions, startJob } from "../job.ts";
import type { Asked } from "../request/kind.ts";
import { layoutToExpect } from "./expected-layout.ts";
import { openModelFile } from "./files.ts";
import {
  numberColumn,
  type OutputColumn,
  outputTable,
  predictedColumn,
  saveOutput,
  shareColumns,
} from "./output-table.ts";
import { type PredictRequest, predictRequest } from "./request.ts";

interface Predictor {
  /** That of the rows it was fitted on. */
  readonly schema: Schema;
  columnsFor(rows: Dataset): OutputColumn[];
}

const PREDICTED = "predicted";
const SET_SEPARATOR = "|";
/** Where rows are short, larger batches keep more threads busy. */
const MAX_NARROW_COLUMNS = 256;
const NARROW_BATCH_ROWS = 2 ** 14;

function learnerPredictor(saved: SavedModel, withProbabilities: boolean, level: number | undefined): Predictor {
  const { name, type } = targetOf(saved.model.schema);
  const classes = classesOf(saved.model.schema);
  if (withProbabilities && type !== "nominal") {
    throw new MleeError("usage", `--probabilities needs classes, but the model predicts the quantity ${quote(name)}`);
  }
  const cover = level === undefined ? undefined : coverageOf(saved.model, level, saved.filters);
  const columnOf = (heading: string, values: Float64Array): OutputColumn => {
    const column = predictedColumn(heading, values, classes);
    return type === "date" ? { ...column, attribute: { name: heading, type } } : column;
  };
  const coverageColumns = (coverage: Coverage): OutputColumn[] => {
    if ("lower" in coverage) return [columnOf("lower", coverage.lower), columnOf("upper", coverage.upper)];
    const values = coverage.sets.map((set) => set.map((code) => classes[code]).join(SET_SEPARATOR));
    return [{ attribute: { name: "set", type: "string" }, column: { kind: "texts", values } }];
  };
  return {
    schema: inputSchemaOf(saved),
    columnsFor(rows): OutputColumn[] {
      const predictions = predictRows(saved, rows);
      const { values, probabilities } = predictions;
      return [
        columnOf(PREDICTED, values),
        ...(cover ? coverageColumns(cover(predictions)) : []),
        ...(withProbabilities && probabilities ? shareColumns(classes, probabilities) : []),
      ];
    },
  };
}

/** Each row's cluster under `name`, and on request its memberships. */
export function clusterColumns(
  model: ClusterModel,
  rows: Dataset,
  name: string,
  withMemberships = false,
  assigned: ArrayLike<number> = model.assign(rows),
): OutputColumn[] {
  const clusters = Array.from({ length: model.clusterCount }, (_, cluster) => String(cluster));
  return [
    numberColumn(name, Float64Array.from(assigned)),
    ...(withMemberships ? shareColumns(clusters, model.memberships(rows)) : []),
  ];
}

function predictorOf(saved: Saved, file: string, withProbabilities: boolean, level: number | undefined): Predictor {
  if (saved.kind === "model") return learnerPredictor(saved, withProbabilities, level);
  if (saved.kind === "clusters") {
    if (level !== undefined)
      throw new MleeError("usage", "--interval needs a learner's model, but the file holds clusters", { file });
    return {
      schema: saved.model.schema,
      columnsFor: (rows) => clusterColumns(saved.model, rows, PREDICTED, withProbabilities),
    };
  }
  const held = saved.kind === "setup" ? "a set-up" : "fitted filters";
  const advice = 'make one with "mlee train -o" or "mlee cluster -o"';
  throw new MleeError("input", `expected a trained model, but the file holds ${held}; ${advice}`, { file });
}

/** Writes a prediction for each row of a table, as `mlee predict` does. It holds one batch of rows at a time. */
export async function predictTable(request: Asked<PredictRequest>, options: JobOptions = {}): Promise<void> {
  const job = await startJob(predictRequest, request, options);
  const { model: file, data, output, probabilities = false, interval, keep, jobs } = job.request;
  const predictor = predictorOf(await openModelFile(file, job.setup.registry), file, probabilities, interval);
  const table = await openData(data, job, {
    like: layoutToExpect(predictor.schema),
    verbatim: keep,
    everyRow: true,
  });
  const batchRows = predictor.schema.attributes.length <= MAX_NARROW_COLUMNS ? NARROW_BATCH_ROWS : undefined;
  async function* predictions(): AsyncIterable<Dataset> {
    for await (const batch of table.batches(batchRows)) {
      job.signal?.throwIfAborted();
      yield outputTable(
        "predictions",
        withThreads(jobs, () => predictor.columnsFor(batch)),
        verbatimOf(batch),
      );
    }
  }
  await saveOutput(predictions(), output, job);
}
