// Reading what a filter puts out.
import {
  type Attribute,
  createDataset,
  type Dataset,
  type FittedFilter,
  numbersOf,
  toRows,
  weightsOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { ensure } from "../check.ts";

/** What a table says, however it is stored. */
export interface Content {
  readonly attributes: readonly Attribute[];
  readonly target: number | undefined;
  readonly rows: readonly (readonly unknown[])[];
  readonly weights: readonly number[];
}

function plainRows(data: Dataset): unknown[][] {
  return toRows(data).map((cells) => cells.map((cell) => (cell && typeof cell === "object" ? plainRows(cell) : cell)));
}

export function contentOf(data: Dataset): Content {
  const { attributes, target } = data;
  return { attributes, target, rows: plainRows(data), weights: Array.from(weightsOf(data)) };
}

export function outputOf(fitted: FittedFilter, rows: Dataset): Content {
  return contentOf(fitted.apply(rows));
}

/** Names are distinct, columns suit their attributes, codes name labels and numbers are finite. */
export function ensureWellFormed(data: Dataset): void {
  createDataset(data.view === undefined ? data : { ...data, rowCount: undefined, weights: undefined });
  for (const [index, attribute] of data.attributes.entries()) {
    if (attribute.type === "string" || attribute.type === "relational") continue;
    const isLegal = (value: number): boolean =>
      attribute.type === "nominal" ? Object.hasOwn(attribute.values, value) : Number.isFinite(value);
    const illegal = numbersOf(data, index).find((value) => !Number.isNaN(value) && !isLegal(value));
    ensure(illegal === undefined, `the ${attribute.type} attribute ${quote(attribute.name)} holds ${illegal}`);
  }
}
