// Reading a file from another tool, by the types of its columns.
import { type ColumnRule, columnRules, flagFor, inferReading, Tally } from "@mlee/cells";
import { type Attribute, type Column, columnFrom, createDataset, type Dataset, MISSING_CODE } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { SchemaElement } from "hyparquet";
import type { Input, ReadContext } from "../../format.ts";
import { ProblemList } from "../../problems.ts";
import { checkedSchema } from "../declared/schema.ts";
import type { Group, GroupReading, ParquetFile } from "./file.ts";

/** A column with more different texts is taken for free text, which bounds the memory that finding labels takes. */
const MAX_LABELS = 20_000;
const PANDAS_ROW_LABELS = /^__index_level_\d+__$/;

type Kind = "number" | "date" | "truth" | "text" | "nested";

interface Source {
  readonly rule: ColumnRule;
  readonly kind: Kind;
  /** Set if the column's values are to be labels or strings. */
  readonly tally: Tally | undefined;
}

function kindOf({ type, converted_type: converted, logical_type: logical }: SchemaElement): Kind {
  if (type === undefined) return "nested";
  const annotations = `${converted} ${logical?.type}`;
  if (type === "INT96" || /DATE|TIMESTAMP/.test(annotations)) return "date";
  if (type === "BOOLEAN") return "truth";
  return type.endsWith("BYTE_ARRAY") && !/DECIMAL|FLOAT16/.test(annotations) ? "text" : "number";
}

/** An empty text is missing, as it is in CSV. */
function textOf(value: unknown): string | null {
  if (value === "" || value === null || value === undefined || Number.isNaN(value)) return null;
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  if (value instanceof Date) return value.toJSON();
  if (typeof value !== "object") return String(value);
  return JSON.stringify(value, (_, item) => (typeof item === "bigint" ? Number(item) : item));
}

function sourceOf(element: SchemaElement, rule: ColumnRule): Source {
  const kind = kindOf(element);
  const wanted = rule.type ?? rule.like?.type;
  const isTallied = wanted === "nominal" || (kind === "text" && wanted !== "string");
  const tally = isTallied ? new Tally([]) : undefined;
  if (tally !== undefined && wanted !== "nominal") tally.absorbs = () => tally.texts.length >= MAX_LABELS;
  return { rule, kind, tally };
}

async function countTexts(parquet: ParquetFile, sources: readonly Source[]): Promise<void> {
  const tallies = new Map(sources.flatMap(({ rule, tally }) => (tally === undefined ? [] : [[rule.name, tally]])));
  if (tallies.size === 0) return;
  for await (const { columns } of parquet.groups([...tallies.keys()])) {
    for (const [name, tally] of tallies) {
      for (const value of columns.get(name) ?? []) {
        const code = tally.codeOf(textOf(value) ?? "", 0);
        if (code !== MISSING_CODE) tally.counts[code]++;
      }
    }
  }
}

function isFreeText(tally: Tally, name: string): boolean {
  const silent = { options: {}, note: () => {}, problems: new ProblemList(Infinity), file: "" };
  const { attribute } = inferReading(tally, { name }, { ...silent, decimal: ".", dayOrder: "month first" });
  return tally.absorbed > 0 || attribute.type === "string";
}

/** Text stays text, even if it looks like numbers: the file says what it is. */
function attributeOf({ rule, kind, tally }: Source, { note }: ReadContext): Attribute {
  const { name, like } = rule;
  const wanted = rule.type ?? like?.type;
  if (tally !== undefined) {
    if (wanted !== "nominal" && isFreeText(tally, name)) {
      note(`${quote(name)} is read as free text; ${flagFor("--nominal", name)} makes labels of it`);
      return { name, type: "string" };
    }
    const known = rule.labels ?? (like?.type === "nominal" ? like.values : []);
    return { name, type: "nominal", values: [...new Set([...known, ...tally.texts])] };
  }
  if (kind === "nested") note(`${quote(name)} holds lists or records, which are read as JSON text`);
  if (kind === "nested" || wanted === "string") return { name, type: "string" };
  if (kind === "truth") return { name, type: "nominal", values: ["false", "true"] };
  return { name, type: kind === "date" ? "date" : "numeric" };
}

function columnOf(attribute: Attribute, values: readonly unknown[], { note }: ReadContext): Column {
  if (attribute.type !== "numeric" && attribute.type !== "date") return columnFrom(attribute, values.map(textOf));
  const numbers = Float64Array.from(values, (value) => Number(value ?? NaN));
  if (numbers.some((number, row) => Math.abs(number) > Number.MAX_SAFE_INTEGER && typeof values[row] === "bigint")) {
    const remedy = `${flagFor("--nominal", attribute.name)} keeps them apart`;
    note(`${quote(attribute.name)} has whole numbers beyond 2^53, which are rounded; ${remedy}`);
  }
  return { kind: "numbers", values: numbers };
}

export async function foreignReading(parquet: ParquetFile, input: Input, context: ReadContext): Promise<GroupReading> {
  const elements = parquet.columns.filter(({ name }) => !PANDAS_ROW_LABELS.test(name));
  if (elements.length < parquet.columns.length) context.note("the unnamed index that pandas saved is left out");
  const names = elements.map(({ name }) => name);
  const sources = columnRules(names, context.options).map((rule, column) => sourceOf(elements[column], rule));
  await countTexts(parquet, sources);
  const attributes = sources.map((source) => attributeOf(source, context));
  const schema = checkedSchema(() => ({ relation: input.stem, attributes, target: undefined }), input.name);
  function datasetOf({ columns }: Group): Dataset {
    const typed = attributes.map((attribute) => columnOf(attribute, columns.get(attribute.name) ?? [], context));
    return createDataset({ ...schema, columns: typed });
  }
  return { schema, names, datasetOf };
}
