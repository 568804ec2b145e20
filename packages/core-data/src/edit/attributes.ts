import type { Attribute, Bounds } from "../data/attribute.ts";
import { columnFrom } from "../data/build.ts";
import { checkAttributes } from "../data/check-attributes.ts";
import { type Column, missingColumn } from "../data/column.ts";
import {
  type AttributeRef,
  attributeIndex,
  createDataset,
  type Dataset,
  outOfRange,
  targetOf,
} from "../data/dataset.ts";
import { compact } from "../data/storage.ts";
import { MleeError } from "../errors.ts";
import { countOf, listOf, quote } from "../text/phrases.ts";
import { putColumn } from "./put-column.ts";
import { cellFor } from "./records.ts";

/** What `addAttribute` fills a column with, and where it goes. */
export interface AddAttributeOptions {
  /** One per row; all missing if absent. */
  readonly cells?: ArrayLike<unknown>;
  /** Its position; the end if absent. */
  readonly at?: number;
}

/** The properties of an attribute that can change without its cells. undefined removes one. */
export interface AttributeChanges {
  readonly name?: string;
  readonly weight?: number;
  readonly metadata?: Readonly<Record<string, string>>;
  /** For a numeric attribute. */
  readonly bounds?: Bounds;
  /** For a nominal attribute. */
  readonly ordered?: boolean;
  /** For a date attribute. */
  readonly format?: string;
}

const OWN_PROPERTIES = { numeric: ["bounds"], nominal: ["ordered"], date: ["format"], string: [], relational: [] };

function newColumn(attribute: Attribute, cells: ArrayLike<unknown> | undefined, rowCount: number): Column {
  checkAttributes([attribute]);
  if (cells === undefined) return missingColumn(attribute, rowCount);
  const inputs = Array.from(cells, (cell) => cellFor(attribute, cell));
  return columnFrom(attribute, inputs);
}

/** The data set with one more attribute. The target stays the same attribute. */
export function addAttribute(data: Dataset, attribute: Attribute, options: AddAttributeOptions = {}): Dataset {
  const count = data.attributes.length;
  const { cells, at = count } = options;
  if (!(Number.isInteger(at) && at >= 0 && at <= count)) throw outOfRange("position", at, count + 1);
  return createDataset({
    ...data,
    attributes: data.attributes.toSpliced(at, 0, attribute),
    columns: compact(data).columns.toSpliced(at, 0, newColumn(attribute, cells, data.rowCount)),
    target: data.target !== undefined && data.target >= at ? data.target + 1 : data.target,
  });
}

/** The data set with another attribute, of any type, in the place of one. Without `cells` they are all missing. */
export function replaceAttribute(
  data: Dataset,
  old: AttributeRef,
  attribute: Attribute,
  cells?: ArrayLike<unknown>,
): Dataset {
  return putColumn(data, attributeIndex(data, old), attribute, newColumn(attribute, cells, data.rowCount));
}

function checkChanges({ name, type }: Attribute, changes: AttributeChanges): void {
  const fault = (problem: string): MleeError => new MleeError("usage", `attribute ${quote(name)}: ${problem}`);
  const allowed = ["name", "weight", "metadata", ...OWN_PROPERTIES[type]];
  const stray = Object.keys(changes).find((key) => !allowed.includes(key));
  if (stray !== undefined)
    throw fault(`a ${type} attribute can change its ${listOf(allowed, "or")}, not ${quote(stray)}`);
  const { weight = 1, bounds: { lower = -Infinity, upper = Infinity } = {} } = changes;
  if (!(weight >= 0 && weight < Infinity)) throw fault(`weight must be a number of at least 0, got ${weight}`);
  if (!(lower <= upper)) throw fault(`the lower bound must not be above the upper, got ${lower} and ${upper}`);
}

/** The data set with an attribute's name, weight, metadata, bounds, ordering or date format changed. */
export function updateAttribute(data: Dataset, attribute: AttributeRef, changes: AttributeChanges): Dataset {
  const index = attributeIndex(data, attribute);
  const before = data.attributes[index];
  checkChanges(before, changes);
  const properties = Object.entries({ ...before, ...changes, name: changes.name ?? before.name });
  const after = Object.fromEntries(properties.filter(([, value]) => value !== undefined)) as unknown as Attribute;
  const attributes = data.attributes.with(index, after);
  checkAttributes(attributes);
  return { ...data, attributes };
}

/** The data set with attributes renamed, from `{ old: "new" }`. All change at once, so two can swap names. */
export function renameAttributes(data: Dataset, names: Readonly<Record<string, string>>): Dataset {
  const attributes = [...data.attributes];
  for (const [old, name] of Object.entries(names)) {
    const index = attributeIndex(data, old);
    attributes[index] = { ...attributes[index], name };
  }
  checkAttributes(attributes);
  return { ...data, attributes };
}

/** The tables side by side. The relation and row weights are the first's; the target is that of the first with one. */
export function appendAttributes(first: Dataset, ...others: Dataset[]): Dataset {
  const uneven = others.find((table) => table.rowCount !== first.rowCount);
  if (uneven !== undefined) {
    const problem = `expected ${countOf(first.rowCount, "row")}, found ${uneven.rowCount}`;
    throw new MleeError("input", `cannot put ${quote(uneven.relation)} beside ${quote(first.relation)}: ${problem}`);
  }
  const tables = [first, ...others];
  const targeted = tables.find((table) => table.target !== undefined);
  return createDataset({
    ...first,
    attributes: tables.flatMap((table) => table.attributes),
    columns: tables.flatMap((table) => compact(table).columns),
    target: targeted && targetOf(targeted).name,
  });
}
