// The columns that "mlee predict" adds, for each kind of model.
import {
  type Attribute,
  type ClusterModel,
  type Column,
  classesOf,
  type Dataset,
  MleeError,
  type Predictions,
  type Saved,
  type SavedModel,
  type Schema,
  targetOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { inputSchemaOf, predictionsOf } from "@mlee/runner/internal/pipeline";
import { layoutToExpect, withLeftOutColumns } from "./expected-layout.ts";

export interface Field {
  readonly attribute: Attribute;
  readonly column: Column;
}

export interface Predictor {
  /** That of the rows it was fitted on. */
  readonly schema: Schema;
  /** How to read new rows. */
  readonly layout: Schema;
  fieldsOf(rows: Dataset): Field[];
}

const PREDICTED = "predicted";

function numericField(name: string, values: Float64Array): Field {
  return { attribute: { name, type: "numeric" }, column: { kind: "numbers", values } };
}

function predictedField(schema: Schema, { values }: Predictions): Field {
  const { type } = targetOf(schema);
  const name = PREDICTED;
  if (type !== "nominal") return { attribute: { name, type } as Attribute, column: { kind: "numbers", values } };
  const classes = classesOf(schema);
  const labels = Array.from(values, (code) => (Number.isNaN(code) ? null : classes[code]));
  return { attribute: { name, type: "string" }, column: { kind: "texts", values: labels } };
}

function probabilityFields(
  labels: readonly string[],
  { values, probabilities = new Float64Array() }: Predictions,
): Field[] {
  return labels.map((label, code) =>
    numericField(
      `p_${label}`,
      values.map((_, row) => probabilities[row * labels.length + code]),
    ),
  );
}

function learnerPredictor(saved: SavedModel, withProbabilities: boolean): Predictor {
  const { schema } = saved.model;
  const target = targetOf(schema);
  if (withProbabilities && target.type !== "nominal") {
    throw new MleeError(
      "usage",
      `--probabilities needs classes, but the model predicts the quantity ${quote(target.name)}`,
    );
  }
  return {
    schema: inputSchemaOf(saved),
    layout: layoutToExpect(inputSchemaOf(saved)),
    fieldsOf(rows: Dataset): Field[] {
      const predictions = predictionsOf(saved, rows);
      const shares = withProbabilities ? probabilityFields(classesOf(schema), predictions) : [];
      return [predictedField(schema, predictions), ...shares];
    },
  };
}

function clusterPredictor(model: ClusterModel, withProbabilities: boolean): Predictor {
  const { schema } = model;
  const clusters = Array.from({ length: model.clusterCount }, (_, cluster) => String(cluster));
  return {
    schema,
    layout: { ...schema, attributes: withLeftOutColumns(schema.attributes) },
    fieldsOf(rows: Dataset): Field[] {
      const values = Float64Array.from(model.assign(rows));
      const shares = withProbabilities
        ? probabilityFields(clusters, { values, probabilities: model.memberships(rows) })
        : [];
      return [numericField(PREDICTED, values), ...shares];
    },
  };
}

export function predictorOf(saved: Saved, file: string, withProbabilities: boolean): Predictor {
  if (saved.kind === "model") return learnerPredictor(saved, withProbabilities);
  if (saved.kind === "clusters") return clusterPredictor(saved.model, withProbabilities);
  const held = saved.kind === "setup" ? "a set-up" : "fitted filters";
  const advice = 'make one with "mlee train -o" or "mlee cluster -o"';
  throw new MleeError("input", `expected a trained model, but the file holds ${held}; ${advice}`, { file });
}
