// Weka's JSON: a header, then rows whose values are all texts. "?" is missing, and "'?'" is a question mark.
import { dateParser, ISO_PATTERN, parseNumber } from "@mlee/cells";
import { type Attribute, type Dataset, MleeError, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Input, ReadContext, WriteContext } from "../../format.ts";
import { noteCutDates, withLosslessDates } from "../../output/date-patterns.ts";
import { LineFault } from "../../problems.ts";
import { onlyBatch } from "../../scan/batches.ts";
import { declaredBatches, type RawCell, type RawRow } from "../declared/rows.ts";
import { attributeWeight, checkedSchema, unknownType } from "../declared/schema.ts";
import { rowSpeller, type SpeltCell, type SpeltRow } from "../declared/spelt-rows.ts";
import type { FullReader } from "../deferred.ts";
import { ElementLines } from "./cells.ts";
import type { Json, JsonObject } from "./parser.ts";
import { asList, asObject, asText } from "./shapes.ts";
import { JsonStream, memberElements } from "./stream.ts";

/** A question mark within any number of pairs of quotes. Writing adds a pair and reading takes one off. */
const QUOTED_MARK = /^('*)\?\1$/;

function decoded(text: string): string {
  return text !== "?" && QUOTED_MARK.test(text) ? text.slice(1, -1) : text;
}

function encoded(text: string): string {
  return QUOTED_MARK.test(text) ? `'${text}'` : text;
}

function attributeFrom(json: JsonObject): Attribute {
  const name = asText(json.get("name"), 'the "name" of each attribute');
  const base = { name, ...attributeWeight(name, json.get("weight")) };
  const type = json.get("type");
  if (type === "numeric" || type === "string") return { ...base, type };
  if (type === "date") return { ...base, type, format: asText(json.get("dateformat") ?? ISO_PATTERN, '"dateformat"') };
  if (type === "relational") throw new LineFault(`Weka's JSON cannot hold the relational attribute ${quote(name)}`);
  if (type !== "nominal") throw unknownType(name, type);
  const labels = asList(json.get("labels"), `the "labels" of ${quote(name)}`);
  return { ...base, type, values: labels.map((label) => decoded(asText(label, "each label"))) };
}

function schemaFrom(value: Json, defaultRelation: string): Schema {
  const header = asObject(value, '"header"');
  const declared = asList(header.get("attributes"), '"attributes"').map((item) => asObject(item, "each attribute"));
  const target = declared.findIndex((json) => json.get("class") === true);
  const relation = asText(header.get("relation") ?? defaultRelation, '"relation"');
  return { relation, attributes: declared.map(attributeFrom), target: target < 0 ? undefined : target };
}

async function readHeader(input: Input): Promise<Schema> {
  const stream = new JsonStream(input);
  try {
    for await (const key of stream.members()) {
      if (key === "header") {
        const { value, line } = await stream.value();
        return checkedSchema(() => schemaFrom(value, input.stem), input.name, line);
      }
      await stream.skip();
    }
    throw stream.error('expected a member "header" that declares the attributes');
  } finally {
    await stream.close();
  }
}

function rowReader({ attributes }: Schema): (value: Json) => RawRow {
  const dateParsers = attributes.map((attribute) => attribute.type === "date" && dateParser(attribute.format));
  function cellOf(value: Json, column: number): RawCell {
    if (value === null || value === "?") return null;
    const text = decoded(asText(value, "each value"));
    const parseDate = dateParsers[column];
    // A date may also be given as its milliseconds.
    return parseDate && Number.isNaN(parseDate(text)) ? (parseNumber(text) ?? text) : text;
  }
  return (value) => {
    const row = asObject(value, "each row");
    const values = asList(row.get("values"), '"values"');
    const weight = asText(row.get("weight") ?? 1, '"weight"');
    if (row.get("sparse") !== true) return { cells: values.map(cellOf), weight };
    const entries = values.map((entry) => {
      const [, index, text] = /^(\d+):(.*)$/s.exec(asText(entry, "each value")) ?? [];
      if (index === undefined) throw new LineFault('expected each value of a sparse row to be "INDEX:VALUE"');
      return { column: Number(index), text };
    });
    const cells = entries.map(({ column, text }) => cellOf(text, column));
    return { cells, columns: entries.map(({ column }) => column), weight };
  };
}

export function readWekaJson(input: Input, context: ReadContext): FullReader {
  async function* batches(size: number): AsyncIterable<Dataset> {
    const schema = await readHeader(input);
    const chunks = memberElements(input, "data", { last: true });
    yield* declaredBatches({ file: input.name, schema, chunks, rowOf: rowReader(schema) }, size, context);
  }
  return { structure: () => readHeader(input), batches, read: () => onlyBatch(batches(Infinity)) };
}

function attributeText(attribute: Attribute, isTarget: boolean): string {
  const { name, type, weight = 1 } = attribute;
  if (type === "relational") {
    const problem = `Weka's JSON cannot hold the relational attribute ${quote(name)}`;
    throw new MleeError("unsupported", `${problem}; save as ARFF, XRFF, plain-json or Parquet`);
  }
  const labels = type === "nominal" ? attribute.values.map(encoded) : undefined;
  const dateformat = type === "date" ? (attribute.format ?? ISO_PATTERN) : undefined;
  const head = JSON.stringify({ name, type, class: isTarget, labels, dateformat }).slice(0, -1);
  return `${head},"weight":${doubleText(weight)}}`;
}

/** With a decimal point, so that a reader in Java takes it for a double. */
function doubleText(value: number): string {
  return String(value).replace(/^\d+(?=e|$)/, "$&.0");
}

function rowText({ cells, columns, weight }: SpeltRow): string {
  const textOf = (cell: SpeltCell): string => (typeof cell === "string" ? encoded(cell) : "?");
  const values = cells.map((cell, at) => (columns === undefined ? textOf(cell) : `${columns[at]}:${textOf(cell)}`));
  return `{"sparse":${columns !== undefined},"weight":${doubleText(weight)},"values":${JSON.stringify(values)}}`;
}

export async function* writeWekaJson(batches: AsyncIterable<Dataset>, { note }: WriteContext): AsyncIterable<string> {
  const lines = new ElementLines();
  let attributes: Attribute[] | undefined;
  for await (const data of batches) {
    if (attributes === undefined) {
      attributes = withLosslessDates(data.attributes, [data]);
      const declared = attributes.map((attribute, column) => `\n${attributeText(attribute, column === data.target)}`);
      yield `{"header":{"relation":${JSON.stringify(data.relation)},"attributes":[${declared}\n]},"data":[`;
    } else noteCutDates(attributes, data, note);
    const spell = rowSpeller(data, attributes);
    yield* lines.of(data.rowCount, (row) => rowText(spell(row)));
  }
  yield "\n]}\n";
}
