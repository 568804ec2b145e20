// Reading another tool's files as one table, by the types of their columns.
import { type ColumnRule, columnRules, flagFor, inferReading, Tally } from "@mlee/cells";
import {
  type Attribute,
  type Column,
  columnFrom,
  columnWithGaps,
  createDataset,
  type Dataset,
  labelsOf,
  MISSING_CODE,
  MleeError,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { Input, ReadContext } from "../../format.ts";
import { ProblemList } from "../../problems.ts";
import { checkedSchema } from "../declared/schema.ts";
import { fieldsOf } from "./fields.ts";
import type { GroupReading } from "./file.ts";
import { UNNAMED_KEY } from "./folder.ts";
import { flatGroups, MAX_LABELS, type Part, type Survey, surveyOf, type TypedPart } from "./survey.ts";
import { type Cell, type Kind, LongNumber, textOf } from "./values.ts";

const PANDAS_ROW_LABELS = /^__index_level_\d+__$/;

/** Text stays text, even if it looks like numbers: the file says what it is. So do values of mixed kinds. */
function typeOf({ kinds, damaged }: Survey, { type, like }: ColumnRule): "nominal" | "string" | Kind {
  const wanted = type ?? like?.type;
  if (wanted === "nominal" || wanted === "string") return wanted;
  if (kinds.size > 1 || (damaged !== undefined && wanted !== "numeric")) return "text";
  return [...kinds][0] ?? "number";
}

function isFreeText(tally: Tally, name: string): boolean {
  const silent = { options: {}, note: () => {}, problems: new ProblemList(Infinity), file: "" };
  const { attribute } = inferReading(tally, { name }, silent);
  return tally.absorbed > 0 || attribute.type === "string";
}

async function attributesOf(
  parts: readonly TypedPart[],
  surveys: Map<string, Survey>,
  context: ReadContext,
): Promise<Attribute[]> {
  const found = [...surveys.values()];
  const isStored = (key: string): boolean => parts[0].fields.some(({ name }) => name === key);
  const keys = [...new Set(parts.flatMap((part) => [...part.keys.keys()]))].filter((key) => !isStored(key));
  if (keys.length > 0) context.note(`the names of the folders give ${listOf(keys.map(quote))}`);
  // Folders without a key may as well be batches, or repeat the class, so they are kept and not learnt from.
  const rules = columnRules([...surveys.keys()], context.options).map((rule): ColumnRule => {
    if (!keys.includes(rule.name) || !UNNAMED_KEY.test(rule.name) || (rule.type ?? rule.like)) return rule;
    context.note(`${quote(rule.name)} is read as text; ${flagFor("--nominal", rule.name)} makes it an input`);
    return { ...rule, type: "string" };
  });
  const types = rules.map((rule, column) => typeOf(found[column], rule));
  const tallies = new Map<string, Tally>();
  const tallied = new Set<string>();
  for (const [column, { name }] of rules.entries()) {
    if (types[column] !== "text" && types[column] !== "nominal") continue;
    const tally = new Tally([]);
    if (types[column] === "text") tally.absorbs = () => tally.texts.length >= MAX_LABELS;
    tallies.set(name, tally);
    tallied.add(found[column].field);
  }
  for await (const { columns } of tallied.size > 0 ? flatGroups(parts, (field) => tallied.has(field)) : []) {
    for (const [name, tally] of tallies) {
      for (const cell of columns.get(name)?.cells ?? []) {
        const code = tally.codeOf(textOf(cell) ?? "", 0);
        if (code !== MISSING_CODE) tally.counts[code]++;
      }
    }
  }
  const orderedFields = parts.flatMap(({ fields }) => fields.filter(({ order }) => order !== undefined));
  return rules.map(({ name, like, labels }, column): Attribute => {
    const [type, tally, { damaged }] = [types[column], tallies.get(name), found[column]];
    if (type === "truth") return { name, type: "nominal", values: ["false", "true"] };
    if (tally === undefined) return { name, type: type === "date" || type === "string" ? type : "numeric" };
    const order = orderedFields.flatMap((field) => (field.name === name && field.order) || []);
    if (type === "text" && damaged !== undefined) {
      const problem = `${quote(name)} has more digits than a number can hold, as in ${quote(damaged)}`;
      context.note(`${problem}, so it is read as text; ${flagFor("--numeric", name)} reads numbers`);
    }
    if (type === "text" && order.length === 0 && isFreeText(tally, name)) {
      context.note(`${quote(name)} is read as free text; ${flagFor("--nominal", name)} makes labels of it`);
      return { name, type: "string" };
    }
    const values = [...new Set([...(labels ?? (like ? labelsOf(like) : order)), ...tally.texts])];
    return { name, type: "nominal", values, ...(order.length > 0 && { ordered: true }) };
  });
}

function columnOf(attribute: Attribute, cells: readonly Cell[]): Column {
  if (attribute.type !== "numeric" && attribute.type !== "date") return columnFrom(attribute, cells.map(textOf));
  const values = new Float64Array(cells.length);
  for (const [row, cell] of cells.entries())
    values[row] = Number(cell instanceof LongNumber ? cell.text : (cell ?? NaN));
  return { kind: "numbers", values };
}

export async function foreignReading(
  files: readonly Part[],
  input: Input,
  context: ReadContext,
): Promise<GroupReading> {
  const parts: TypedPart[] = [];
  for (const part of files) {
    const all = await fieldsOf(part.file, context.note);
    const fields = all.filter(({ name }) => !PANDAS_ROW_LABELS.test(name));
    if (fields.length < all.length) context.note("the unnamed index that pandas saved is left out");
    if (fields.some(({ name }) => /^_*mlee_indices$/.test(name))) {
      const problem =
        "this sparse table cannot be read without the schema that mlee saved; convert each original file alone";
      throw new MleeError("input", problem, { file: input.name });
    }
    parts.push({ ...part, fields });
  }
  const trained = context.options.like?.attributes.map(({ name }) => name) ?? [];
  const attributes = await attributesOf(parts, await surveyOf(parts, trained), context);
  const schema = checkedSchema(() => ({ relation: input.stem, attributes, target: undefined }), input.name);
  async function* groups(): AsyncIterable<Dataset> {
    for await (const { rowCount, columns } of flatGroups(parts, () => true)) {
      const typed = attributes.map((attribute) => {
        const { cells = [], rows } = columns.get(attribute.name) ?? { rows: [] };
        const column = columnOf(attribute, cells);
        return rows === undefined ? column : columnWithGaps(column, rows, rowCount);
      });
      yield createDataset({ ...schema, columns: typed, rowCount });
    }
  }
  return { schema, groups };
}
