import { MleeError } from "../errors.ts";
import { listOf, quote } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";
import { type Attribute, isQuantity, labelsOf, type NominalAttribute } from "./attribute.ts";
import { bagsOf, codesOf, missingCount, numbersOf, textsOf } from "./cells.ts";
import { type Column, columnLength, MISSING_CODE, missingColumn } from "./column.ts";
import type { Dataset, Schema } from "./dataset.ts";
import { compact } from "./storage.ts";

/** Whether a column of `have` can stand as it is for `wanted`. */
function isInterchangeable(have: Attribute, wanted: Attribute): boolean {
  if (have === wanted || (isQuantity(have) && isQuantity(wanted))) return true;
  if (have.type !== wanted.type || have.type === "relational") return false;
  const labels = labelsOf(wanted);
  return labelsOf(have).every((label, code) => label === labels[code]);
}

function recode(data: Dataset, index: number, wanted: NominalAttribute): Int32Array {
  const codes = new Map(wanted.values.map((label, code) => [label, code]));
  const codeOf = (label: string | null): number => (label === null ? undefined : codes.get(label)) ?? MISSING_CODE;
  const have = data.attributes[index];
  if (have.type === "string") return Int32Array.from(textsOf(data, index), codeOf);
  if (have.type === "nominal") {
    const translated = have.values.map(codeOf);
    return Int32Array.from(codesOf(data, index), (code) => (code === MISSING_CODE ? code : translated[code]));
  }
  // A file without a schema gives labels such as "1" or "2.0" as numbers.
  const byNumber = new Map<number, number>();
  for (const [code, label] of wanted.values.entries()) {
    if (label.trim() !== "" && !Number.isNaN(Number(label))) byNumber.set(Number(label), code);
  }
  return Int32Array.from(numbersOf(data, index), (value) => byNumber.get(value) ?? MISSING_CODE);
}

function convert(data: Dataset, index: number, wanted: Attribute): Column {
  const have = data.attributes[index];
  // The type of an empty column is only a reader's guess.
  if (missingCount(data, index) === data.rowCount) return missingColumn(wanted, data.rowCount);
  const isText = have.type === "nominal" || have.type === "string";
  if (wanted.type === "nominal" && (isText || have.type === "numeric")) {
    return { kind: "codes", values: recode(data, index, wanted) };
  }
  if (wanted.type === "string" && isText) return { kind: "texts", values: textsOf(data, index) };
  if (wanted.type === "relational" && have.type === "relational") {
    const inner = { relation: wanted.name, attributes: wanted.attributes, target: undefined };
    return { kind: "bags", values: bagsOf(data, index).map((bag) => bag && conform(bag, inner)) };
  }
  const problem = `attribute ${quote(have.name)} is ${have.type} here, but was ${wanted.type} in the training data`;
  throw new MleeError("input", `${problem}; correct its values or its declared type`);
}

function absentAttributes(data: Dataset, names: readonly string[]): MleeError {
  const present = data.attributes.map((attribute) => attribute.name);
  const problem = `${quote(data.relation)} lacks ${listOf(names.map(quote))}, which the training data had.`;
  return new MleeError("input", problem + (didYouMean(names[0], present) || " Attributes are matched by name."));
}

/**
 * `data` laid out as `schema`, matching attributes and labels by name. Other attributes are dropped, a label that
 * the schema lacks becomes missing, and an absent target becomes a column of missing values.
 */
export function conform(data: Dataset, schema: Schema): Dataset {
  const { attributes, target } = schema;
  if (data.attributes === attributes) return data.target === target ? data : { ...data, target };
  const positions = new Map(data.attributes.map((attribute, index) => [attribute.name, index]));
  const sources = attributes.map((attribute) => positions.get(attribute.name));
  const absent = attributes.filter((_, index) => sources[index] === undefined && index !== target);
  if (absent.length > 0) {
    const names = absent.map((attribute) => attribute.name);
    throw absentAttributes(data, names);
  }
  const fits = sources.map(
    (at, index) => at !== undefined && isInterchangeable(data.attributes[at], attributes[index]),
  );
  const source = fits.every(Boolean) ? data : compact(data);
  const columns = sources.map((at, index) => {
    if (at === undefined) return missingColumn(attributes[index], source.rowCount);
    return fits[index] ? source.columns[at] : convert(source, at, attributes[index]);
  });
  return { ...source, attributes, target, columns };
}

// Leave-one-out hides the same stored column once per row.
const blanks = new WeakMap<Column, Column>();

/** The same rows with every target missing. */
export function hideTargets(data: Dataset): Dataset {
  if (data.target === undefined) return data;
  const column = data.columns[data.target];
  const blank = blanks.get(column) ?? missingColumn(data.attributes[data.target], columnLength(column));
  blanks.set(column, blank).set(blank, blank);
  return blank === column ? data : { ...data, columns: data.columns.with(data.target, blank) };
}
