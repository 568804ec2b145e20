import { matchColumns, readRecords } from "@mlee/cells";
import {
  classesOf,
  createRegistry,
  type Dataset,
  type Definition,
  isDefinition,
  loadModelFile,
  MleeError,
  type Predictions,
  type SavedModel,
  saveModelFile,
  targetOf,
} from "@mlee/core-data";
import { showValue } from "@mlee/core-data/text";
import { coverageOf } from "./conformal.ts";
import { inputSchemaOf, predictRows } from "./pipeline.ts";

/** What a model says about one row. */
export interface Prediction {
  /** A class, a number or a date; null if the model gives none. */
  readonly predicted: string | number | Date | null;
  /** By the name of the class. Absent for a numeric target. */
  readonly probabilities?: Readonly<Record<string, number>>;
  /** With the option `interval`: the bounds of a number or date, or the set of classes, likeliest first. */
  readonly interval?: readonly (string | number | Date | null)[];
}

/** How rows are predicted. */
export interface PredictOptions {
  /** The share of new rows whose truth is to lie in their `interval`, such as 0.9. It needs a model of `auto`. */
  readonly interval?: number;
  /** Gets a line for each guess, and for each column with labels that the training data lacked. */
  readonly onNote?: (message: string) => void;
}

/** A fitted pipeline, ready to use. */
export interface TrainedModel extends SavedModel {
  /** The name of the column that it predicts. */
  readonly target: string;
  /** None for a numeric target. */
  readonly classes: readonly string[];
  /** The names of the columns that it needs. */
  readonly columns: readonly string[];
  /** One prediction for each row. Texts are read as the training table's were: ISO dates, "12%", any letter case. */
  predict(rows: readonly object[] | Dataset, options?: PredictOptions): Prediction[];
  /** The model as text for people. */
  describe(): string;
  /** The bytes of its model file. */
  toBytes(): Uint8Array;
}

function byRow({ model, filters }: SavedModel, predictions: Predictions, level: number | undefined): Prediction[] {
  const { values, probabilities } = predictions;
  const classes = classesOf(model.schema);
  const isDate = targetOf(model.schema).type === "date";
  const shown = (value: number): Prediction["predicted"] => {
    if (probabilities !== undefined) return classes[value] ?? null;
    return Number.isNaN(value) ? null : isDate ? new Date(value) : value;
  };
  const coverage = level === undefined ? undefined : coverageOf(model, level, filters)(predictions);
  return Array.from(values, (value, row): Prediction => {
    const shares = classes.map((label, code) => [label, probabilities?.[row * classes.length + code]]);
    const covered = coverage && ("sets" in coverage ? coverage.sets[row] : [coverage.lower[row], coverage.upper[row]]);
    return {
      predicted: shown(value),
      ...(probabilities && { probabilities: Object.fromEntries(shares) }),
      ...(covered && { interval: covered.map(shown) }),
    };
  });
}

/** Gives a fitted pipeline the methods that a program calls. */
export function toTrainedModel(saved: SavedModel): TrainedModel {
  const schema = inputSchemaOf(saved);
  // New rows need no target, and may hold anything in its place.
  const like = { ...schema, attributes: schema.attributes.filter((_, at) => at !== schema.target), target: undefined };
  const otherKeys = [targetOf(schema).name];
  return {
    ...saved,
    target: targetOf(schema).name,
    classes: classesOf(saved.model.schema),
    columns: like.attributes.map(({ name }) => name),
    predict(rows, options): Prediction[] {
      if (!Array.isArray(rows) && !Array.isArray((rows as Partial<Dataset> | undefined)?.attributes)) {
        throw new MleeError("usage", `predict: expected a list of records, as in [{ ... }], got ${showValue(rows)}`);
      }
      const data =
        "attributes" in rows ? matchColumns(rows, like, options) : readRecords(rows, { ...options, like, otherKeys });
      return byRow(saved, predictRows(saved, data), options?.interval);
    },
    describe: () => saved.model.describe(),
    toBytes: () => saveModelFile(saved),
  };
}

/**
 * Loads a model from the bytes of its binary file. `algorithms` are the definitions that it uses, or the modules that
 * export them: the file only names its algorithms, and no code in it is run.
 */
export function loadModel(bytes: Uint8Array | ArrayBuffer, algorithms: readonly object[]): TrainedModel {
  const definitions: Definition[] = algorithms.flatMap((each) =>
    isDefinition(each) ? each : Object.values(each).filter(isDefinition),
  );
  return toTrainedModel(loadModelFile(new Uint8Array(bytes), createRegistry(definitions), { kind: "model" }));
}
