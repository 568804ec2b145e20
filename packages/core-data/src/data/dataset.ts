import { MleeError } from "../errors.ts";
import { countOf, listOf, quote, showValue } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";
import { type Attribute, labelsOf } from "./attribute.ts";
import { checkAttributes } from "./check-attributes.ts";
import { type Column, columnLength, columnSuits } from "./column.ts";
import type { TableReading } from "./reading.ts";

/** What a table looks like, without its rows. */
export interface Schema {
  readonly relation: string;
  readonly attributes: readonly Attribute[];
  /** The position of the attribute to predict. */
  readonly target: number | undefined;
  /** How the cells were read, where types were inferred. New rows are read by it; writers and hashes ignore it. */
  readonly reading?: TableReading;
}

/** How rows depend on each other, with an entry per row. A learner that holds out some of its rows respects both. */
export interface RowTies {
  /** Rows that share a number stay on one side of a split. A negative number is no group. */
  readonly groups?: Int32Array;
  /** Held-out rows are later than the others. NaN is missing. */
  readonly times?: Float64Array;
}

/**
 * An immutable table. It is plain data, so it crosses threads and can be part of a fitted model.
 * Read cells with `numbersOf`, `codesOf` and their kin, which take the view into account.
 */
export interface Dataset extends Schema, RowTies {
  readonly rowCount: number;
  /** One per attribute. They may store more rows than this data set shows. */
  readonly columns: readonly Column[];
  /** Row `i` is stored at `view[i]` of each column; without a view, at `i`. */
  readonly view: Int32Array | undefined;
  /** One per row, not per stored row. Without them every row weighs 1. */
  readonly weights: Float64Array | undefined;
}

/** An attribute's name, or its position from 0. */
export type AttributeRef = string | number;

/** What `createDataset` assembles. */
export interface DatasetParts extends RowTies {
  readonly relation?: string;
  readonly attributes: readonly Attribute[];
  /** Taken as they are, not copied. */
  readonly columns: readonly Column[];
  /** Needed only when there are no columns. */
  readonly rowCount?: number;
  readonly weights?: Float64Array;
  readonly target?: AttributeRef;
  readonly reading?: TableReading;
}

function checkColumn(column: Column, attribute: Attribute, rowCount: number): void {
  if (columnSuits(column, attribute) && columnLength(column) === rowCount) return;
  const name = quote(attribute.name);
  if (!columnSuits(column, attribute)) {
    throw new MleeError("usage", `${attribute.type} attribute ${name} cannot be held in a column of ${column.kind}`);
  }
  throw new MleeError("usage", `column ${name} has ${countOf(columnLength(column), "row")}, expected ${rowCount}`);
}

/** Weights that are all 1 are not stored, so `weights !== undefined` says that a data set is weighted. */
function checkedWeights(weights: ArrayLike<number> | undefined, rowCount: number): Float64Array | undefined {
  if (weights === undefined) return undefined;
  if (weights.length !== rowCount) {
    throw new MleeError("usage", `expected ${countOf(rowCount, "weight")}, one per row, got ${weights.length}`);
  }
  let weighted = false;
  for (let row = 0; row < rowCount; row++) {
    if (!(weights[row] >= 0 && weights[row] < Infinity)) {
      throw new MleeError("input", `the weight of row ${row + 1} must be a number of at least 0, got ${weights[row]}`);
    }
    if (weights[row] !== 1) weighted = true;
  }
  if (!weighted) return undefined;
  const isReady = Object.prototype.toString.call(weights) === "[object Float64Array]";
  return isReady ? (weights as Float64Array) : Float64Array.from(weights);
}

/** Assembles a data set from ready columns. It checks names, kinds and lengths, and trusts the cells. */
export function createDataset(parts: DatasetParts): Dataset {
  const { relation = "data", attributes, columns, reading } = parts;
  checkAttributes(attributes);
  if (columns.length !== attributes.length) {
    throw new MleeError("usage", `expected ${countOf(attributes.length, "column")}, got ${columns.length}`);
  }
  const rowCount = parts.rowCount ?? (columns.length > 0 ? columnLength(columns[0]) : 0);
  for (const [index, column] of columns.entries()) checkColumn(column, attributes[index], rowCount);
  const target = parts.target === undefined ? undefined : attributeIndex(parts, parts.target);
  const weights = checkedWeights(parts.weights, rowCount);
  const extras = { ...(reading && { reading }), ...tiesOf({ ...parts, rowCount }) };
  return { relation, attributes, target, rowCount, columns, view: undefined, weights, ...extras };
}

/** A table's groups and times. It has none if it took them over from a table with other rows. */
export function tiesOf({ groups, times, rowCount }: RowTies & { readonly rowCount: number }): RowTies {
  return { ...(groups?.length === rowCount && { groups }), ...(times?.length === rowCount && { times }) };
}

/** The relation, attributes, target and reading alone, holding on to no rows. */
export function schemaOf({ relation, attributes, target, reading }: Schema): Schema {
  return { relation, attributes, target, ...(reading && { reading }) };
}

/** The error for a row or attribute position that does not exist. */
export function outOfRange(what: string, position: unknown, count: number): MleeError {
  const expected = count === 0 ? "the data set has none" : `expected 0 to ${count - 1}`;
  return new MleeError("usage", `there is no ${what} ${showValue(position)}; ${expected}`);
}

const MAX_SCANNED = 64;
const nameIndexes = new WeakMap<readonly Attribute[], Map<string, number>>();

/** Wide tables get an index, so that looking up all their names is not quadratic. */
function findName(attributes: readonly Attribute[], name: string): number {
  if (attributes.length > MAX_SCANNED) {
    const index = nameIndexes.get(attributes) ?? new Map(attributes.map((attribute, at) => [attribute.name, at]));
    nameIndexes.set(attributes, index);
    const at = index.get(name);
    if (at !== undefined && attributes[at]?.name === name) return at;
  }
  return attributes.findIndex((attribute) => attribute.name === name);
}

/** The position of an attribute, or an error that suggests the nearest name. */
export function attributeIndex({ attributes }: Pick<Schema, "attributes">, ref: AttributeRef): number {
  if (typeof ref !== "string") {
    if (Number.isInteger(ref) && ref >= 0 && ref < attributes.length) return ref;
    throw outOfRange("attribute at position", ref, attributes.length);
  }
  const index = findName(attributes, ref);
  if (index >= 0) return index;
  const names = attributes.map((attribute) => attribute.name);
  const known = names.length === 0 ? " The data set has none." : ` The attributes are ${listOf(names.map(quote))}.`;
  throw new MleeError("usage", `there is no attribute ${quote(ref)}.${didYouMean(ref, names) || known}`);
}

/** The position of the target, which must be set. */
export function targetIndex(schema: Schema): number {
  if (schema.target !== undefined) return schema.target;
  throw new MleeError("usage", `${quote(schema.relation)} has no target; choose one with withTarget(data, name)`);
}

/** The attribute to predict, which must be set. */
export function targetOf(schema: Schema): Attribute {
  return schema.attributes[targetIndex(schema)];
}

/** The target's labels; none if it is a quantity. */
export function classesOf(schema: Schema): readonly string[] {
  return labelsOf(targetOf(schema));
}

/** The positions of all attributes but the target. */
export function inputsOf(schema: Schema): number[] {
  return [...schema.attributes.keys()].filter((index) => index !== schema.target);
}

/** The same table with another target, or with none. */
export function withTarget(data: Dataset, target: AttributeRef | undefined): Dataset {
  return { ...data, target: target === undefined ? undefined : attributeIndex(data, target) };
}

/** The same rows with these weights, or with none. A Float64Array is taken as it is, not copied. */
export function withWeights(data: Dataset, weights: ArrayLike<number> | undefined): Dataset {
  return { ...data, weights: checkedWeights(weights, data.rowCount) };
}
