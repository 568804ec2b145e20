// New rows that arrive with types of their own.
import { type Attribute, cellsOf, compact, type Dataset, MleeError, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { inferenceInMemory } from "./column.ts";
import { isKnownLabel } from "./known-labels.ts";
import { type LooseCell, readLoose } from "./loose.ts";
import type { RecordOptions } from "./records.ts";
import { type ColumnRule, columnRules, recordOf } from "./rules.ts";

function needsMatching(have: Attribute, rule: ColumnRule, schema: Schema, training: Schema): boolean {
  const { like, record, isTarget } = rule;
  if (like === undefined || like.type === "relational" || have.type === "relational") return false;
  if (have.type === "nominal" && like.type === "nominal") {
    return have !== like && !have.values.every((label) => isKnownLabel(like, label));
  }
  if (have.type === "numeric" && like.type === "numeric") {
    const unit = recordOf(schema, have.name)?.unit;
    if (unit === undefined || record?.unit === undefined) {
      return record?.unit === "%" || training.reading?.missing !== undefined;
    }
    if (unit === record.unit) return false;
    throw new MleeError(
      "input",
      `${quote(have.name)} was in ${record.unit} in the training data, but here it is in ${unit}`,
    );
  }
  if (like.type === "string") return !isTarget && have.type !== "nominal" && have.type !== "string";
  return have.type !== like.type && !(have.type === "date" && like.type === "numeric");
}

function unmatchedRules(schema: Schema, like: Schema): Map<number, ColumnRule> {
  const names = schema.attributes.map(({ name }) => name);
  const rules = columnRules(names, { like });
  return new Map([...rules.entries()].filter(([at, rule]) => needsMatching(schema.attributes[at], rule, schema, like)));
}

/** Whether `matchColumns` leaves every table with these attributes as it is. */
export function isMatched(schema: Schema, like: Schema): boolean {
  return unmatchedRules(schema, like).size === 0;
}

function looseCells(data: Dataset, index: number): readonly LooseCell[] {
  const cells = cellsOf(data, index) as readonly LooseCell[];
  if (data.attributes[index].type !== "date") return cells;
  return cells.map((time) => (typeof time === "number" ? new Date(time).toJSON() : null));
}

/**
 * `data` with the columns that `like` names given its types and label spellings, as the read option `like` does for a
 * CSV file. It throws if a column is ambiguous or mostly cannot be matched. Other columns, and their order, stay.
 */
export function matchColumns(data: Dataset, like: Schema, options: RecordOptions = {}): Dataset {
  const rules = unmatchedRules(data, like);
  if (rules.size === 0) return data;
  const positions = [...rules.keys()];
  const cells = positions.map((at) => looseCells(data, at));
  const matched = readLoose(cells, [...rules.values()], inferenceInMemory({ ...options, like }));
  const whole = compact(data);
  const [attributes, columns] = [[...whole.attributes], [...whole.columns]];
  for (const [at, position] of positions.entries()) {
    attributes[position] = matched.attributes[at];
    columns[position] = matched.columns[at];
  }
  return { ...whole, attributes, columns };
}
