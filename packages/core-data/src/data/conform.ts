import { MleeError } from "../errors.ts";
import { parseIsoDate } from "../text/dates.ts";
import { parseDecimal } from "../text/decimal.ts";
import { listOf, quote } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";
import { type Attribute, isQuantity, labelsOf, type NominalAttribute } from "./attribute.ts";
import { bagsOf, missingCount, numbersOf, textsOf } from "./cells.ts";
import { type Column, columnLength, MISSING_CODE, missingColumn } from "./column.ts";
import type { Dataset, Schema } from "./dataset.ts";
import { mapSparse, recodeColumn } from "./recode.ts";
import { sparseColumnOf } from "./sparse.ts";
import { compact } from "./storage.ts";
import { dropAttributes } from "./views.ts";

/** Whether a column of `have` can stand as it is for `wanted`. */
function isInterchangeable(have: Attribute, wanted: Attribute): boolean {
  if (have === wanted || (isQuantity(have) && isQuantity(wanted))) return true;
  if (have.type !== wanted.type || have.type === "relational") return false;
  const labels = labelsOf(wanted);
  return labelsOf(have).every((label, code) => label === labels[code]);
}

function recode(data: Dataset, index: number, wanted: NominalAttribute): Column {
  const codes = new Map(wanted.values.map((label, code) => [label, code]));
  const codeOf = (label: string | null): number => (label === null ? undefined : codes.get(label)) ?? MISSING_CODE;
  const have = data.attributes[index];
  if (have.type === "nominal") return recodeColumn(data, index, have.values.map(codeOf));
  if (have.type === "string") return { kind: "codes", values: Int32Array.from(textsOf(data, index), codeOf) };
  // A file without a schema gives labels such as "1", "2.0" or "2001-04-03" as numbers or dates.
  const parse = have.type === "date" ? parseIsoDate : parseDecimal;
  const byValue = new Map<number, number>();
  for (const [code, label] of wanted.values.entries()) {
    const value = parse(label);
    // Of "1" and "1.0", the plain spelling wins.
    if (!Number.isNaN(value) && (!byValue.has(value) || label === String(value))) byValue.set(value, code);
  }
  if (data.columns[index].kind === "sparse" && byValue.get(0) === 0) {
    return mapSparse(sparseColumnOf(data, index), (value) => byValue.get(value) ?? NaN);
  }
  const values = Int32Array.from(numbersOf(data, index), (value) => byValue.get(value) ?? MISSING_CODE);
  return { kind: "codes", values };
}

function convert(data: Dataset, index: number, wanted: Attribute): Column {
  const have = data.attributes[index];
  // The type of an empty column is only a reader's guess.
  if (missingCount(data, index) === data.rowCount) return missingColumn(wanted, data.rowCount);
  const isText = have.type === "nominal" || have.type === "string";
  // Dates that no label spells would all go missing unnoticed.
  const spellsDates = (): boolean => labelsOf(wanted).some((label) => !Number.isNaN(parseIsoDate(label)));
  if (wanted.type === "nominal" && (isText || have.type === "numeric" || (have.type === "date" && spellsDates()))) {
    return recode(data, index, wanted);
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
 * the schema lacks becomes missing, and so does an absent target, or an absent attribute whose metadata has `optional`.
 */
export function conform(data: Dataset, schema: Schema): Dataset {
  const { attributes, target } = schema;
  if (data.attributes === attributes) return data.target === target ? data : { ...data, target };
  const positions = new Map(data.attributes.map((attribute, index) => [attribute.name, index]));
  const sources = attributes.map((attribute) => positions.get(attribute.name));
  const absent = attributes.filter(
    ({ metadata }, index) => sources[index] === undefined && index !== target && metadata?.optional !== "true",
  );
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

/** `data` as a model sees it. Its own targets are not even read, so they may hold anything, such as "unknown". */
export function conformInputs(data: Dataset, schema: Schema): Dataset {
  const target = schema.target === undefined ? undefined : schema.attributes[schema.target];
  const own =
    data.attributes === schema.attributes ? undefined : data.attributes.find(({ name }) => name === target?.name);
  const isUnfit = own !== undefined && target !== undefined && !isInterchangeable(own, target);
  return hideTargets(conform(isUnfit ? dropAttributes(data, [own.name]) : data, schema));
}
