// Weka's JSON: a header, then rows whose values are all texts, quoted as in ARFF.
import { dateParser, ISO_PATTERN, parseNumber } from "@mlee/cells";
import { type Attribute, type Dataset, MleeError, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { wordText } from "../../arff/tokens.ts";
import type { Input, ReadContext, TableReader } from "../../format.ts";
import { refuseFinerDates, withLosslessDates } from "../../output/date-patterns.ts";
import { LineFault } from "../../problems.ts";
import { declaredBatches, type RawCell, type RawRow } from "../declared/rows.ts";
import { attributeWeight, checkedSchema, unknownType } from "../declared/schema.ts";
import { rowSpeller, type SpeltCell, type SpeltRow } from "../declared/spelt-rows.ts";
import { ElementLines } from "./cells.ts";
import type { Json, JsonObject } from "./parser.ts";
import { asList, asObject, asText } from "./shapes.ts";
import { memberElements, outlineOf } from "./stream.ts";

/** Labels are not quoted, but for a question mark. So that `'?'` can be one too, each such label gets a pair more. */
const QUOTED_MARK = /^('*)\?\1$/;
/** How mlee's first release laid out its files, in which values are spelt as labels are. */
const FIRST_RELEASE = /^\{"header":\{"relation":"(?:[^"\\]|\\.)*","attributes":\[\r?\n/;
const ESCAPES = new Map(Object.entries({ "\n": "n", "\r": "r", "\t": "t" }));

function labelIn(text: string): string {
  return text !== "?" && QUOTED_MARK.test(text) ? text.slice(1, -1) : text;
}

function unquoted(text: string): string {
  if (text.length < 2 || !text.startsWith("'") || !text.endsWith("'")) return text;
  const bytes = Buffer.from(text);
  return wordText(bytes, 0, bytes.length);
}

function quoted(text: string): string {
  const escaped = text.replace(/[\\'"%\n\r\t]/g, (character) => `\\${ESCAPES.get(character) ?? character}`);
  return /^\??$|[\\{}, ]/.test(escaped) ? `'${escaped}'` : text;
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
  return { ...base, type, values: labels.map((label) => labelIn(asText(label, "each label"))) };
}

function schemaFrom(value: Json | undefined, defaultRelation: string): Schema {
  const header = asObject(value, '"header"');
  const declared = asList(header.get("attributes"), '"attributes"').map((item) => asObject(item, "each attribute"));
  const target = declared.findIndex((json) => json.get("class") === true);
  const relation = asText(header.get("relation") ?? defaultRelation, '"relation"');
  return { relation, attributes: declared.map(attributeFrom), target: target < 0 ? undefined : target };
}

async function readHeader(input: Input): Promise<Schema> {
  const { members } = await outlineOf(input, { last: "header" });
  return checkedSchema(() => schemaFrom(members.get("header"), input.stem), input.name);
}

function rowReader({ attributes }: Schema, decoded: (text: string) => string): (value: Json) => RawRow {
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

export function readWekaJson(input: Input, context: ReadContext): TableReader {
  async function* batches(size: number): AsyncIterable<Dataset> {
    const schema = await readHeader(input);
    const chunks = memberElements(input, "data", { last: true });
    const rowOf = rowReader(schema, FIRST_RELEASE.test(input.head.text) ? labelIn : unquoted);
    yield* declaredBatches({ file: input.name, schema, chunks, rowOf }, size, context);
  }
  return { structure: () => readHeader(input), batches };
}

/** Laid out as Weka does it, `depth` tabs deep. Numbers have a decimal point, so that Java takes them for doubles. */
function wekaText(value: unknown, depth: number): string {
  if (typeof value === "number") return String(value).replace(/^\d+(?=e|$)/, "$&.0");
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lineStart = `\n${"\t".repeat(depth)}`;
  const lines = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${lineStart}\t${isList ? "" : `"${key}" : `}${wekaText(member, depth + 1)}`);
  return isList ? `[${lines.join()}${lineStart}]` : `{${lines.join()}${lineStart}}`;
}

function attributeJson(attribute: Attribute, isTarget: boolean): object {
  const { name, type, weight = 1 } = attribute;
  if (type === "relational") {
    const problem = `Weka's JSON cannot hold the relational attribute ${quote(name)}`;
    throw new MleeError("unsupported", `${problem}; save as ARFF, XRFF, plain-json or Parquet`);
  }
  const labels = type === "nominal" ? attribute.values.map((label) => label.replace(QUOTED_MARK, "'$&'")) : undefined;
  const dateformat = type === "date" ? (attribute.format ?? ISO_PATTERN) : undefined;
  return { name, type, class: isTarget, weight, labels, dateformat };
}

function rowJson({ cells, columns, weight }: SpeltRow): object {
  const textOf = (cell: SpeltCell): string => (typeof cell === "string" ? quoted(cell) : "?");
  const values = cells.map((cell, at) => (columns === undefined ? textOf(cell) : `${columns[at]}:${textOf(cell)}`));
  return { sparse: columns !== undefined, weight, values };
}

export async function* writeWekaJson(batches: AsyncIterable<Dataset>): AsyncIterable<string> {
  let attributes: Attribute[] | undefined;
  const lines = new ElementLines();
  for await (const data of batches) {
    if (attributes === undefined) {
      attributes = withLosslessDates(data.attributes, [data]);
      const declared = attributes.map((attribute, column) => attributeJson(attribute, column === data.target));
      yield `{\n\t"header" : ${wekaText({ relation: data.relation, attributes: declared }, 1)},\n\t"data" : [`;
    } else refuseFinerDates(attributes, data);
    const spell = rowSpeller(data, attributes);
    yield* lines.of(data.rowCount, (row) => `\t\t${wekaText(rowJson(spell(row)), 2)}`);
  }
  yield "\n\t]\n}\n\n";
}
