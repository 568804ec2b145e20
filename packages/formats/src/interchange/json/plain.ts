import { type Attribute, bagsOf, type Dataset, MleeError, type Schema } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import type { Input, ReadContext, TableReader, WriteContext } from "../../format.ts";
import { joinCells } from "../../output/cell-texts.ts";
import { LineFault } from "../../problems.ts";
import { declaredBatches, type RawCell, type RawRow } from "../declared/rows.ts";
import { checkedSchema } from "../declared/schema.ts";
import { deferred } from "../deferred.ts";
import { schemaFrom } from "./attributes.ts";
import { ElementLines, jsonCells } from "./cells.ts";
import { type Json, jsonNumber } from "./parser.ts";
import { asList, asText } from "./shapes.ts";
import { memberElements, outlineOf } from "./stream.ts";

function rawCell(cell: Json): RawCell {
  if (Array.isArray(cell)) return cell.map(rawRow);
  return cell === null || typeof cell === "number" ? cell : asText(cell, "each cell");
}

function rawRow(row: Json): RawRow {
  return { cells: asList(row, "each row").map(rawCell) };
}

async function plainReader(input: Input, context: ReadContext): Promise<TableReader> {
  // The weights follow the rows, so this is a pass over the whole file.
  const { members } = await outlineOf(input, { whole: "attributes" });
  const schema = checkedSchema(() => schemaFrom(members, input.stem), input.name);
  const listed = members.get("weights") ?? undefined;
  if (listed !== undefined && !Array.isArray(listed))
    throw new MleeError("input", 'expected "weights" to be a list', { file: input.name });
  const weights = listed;
  async function* batches(size: number): AsyncIterable<Dataset> {
    const rowOf = (row: Json, index: number): RawRow => {
      const weight = weights === undefined ? 1 : weights[index];
      if (typeof weight !== "number") throw new LineFault('"weights" has no number for this row');
      return { cells: rawRow(row).cells, weight };
    };
    const chunks = memberElements(input, "rows", { last: true });
    yield* declaredBatches({ file: input.name, schema, chunks, rowOf }, size, context);
    const rowCount = context.problems.rowsSeen;
    if (weights !== undefined && weights.length > rowCount && rowCount < context.maxRows) {
      const problem = `expected ${countOf(rowCount, "weight")}, one per row, found ${weights.length}`;
      throw new MleeError("input", problem, { file: input.name });
    }
  }
  return { structure: async () => schema, batches };
}

export function readPlainJson(input: Input, context: ReadContext): TableReader {
  return deferred(() => plainReader(input, context));
}

function described(attribute: Attribute): object {
  const { name, type } = attribute;
  if (type === "relational") return { name, type, attributes: attribute.attributes.map(described) };
  return type === "nominal" ? { name, type, values: attribute.values } : { name, type };
}

function headerText({ relation, attributes, target }: Schema): string {
  const targetName = target === undefined ? null : attributes[target].name;
  const lines = attributes.map((attribute) => `\n${JSON.stringify(described(attribute))}`);
  return `{"relation":${JSON.stringify(relation)},"target":${JSON.stringify(targetName)},"attributes":[${lines}\n],"rows":[`;
}

function hasWeightedBags(data: Dataset): boolean {
  const isWeighted = (bag: Dataset | null): boolean =>
    bag !== null && (bag.weights !== undefined || hasWeightedBags(bag));
  return data.attributes.some(({ type }, column) => type === "relational" && bagsOf(data, column).some(isWeighted));
}

export async function* writePlainJson(batches: AsyncIterable<Dataset>, { note }: WriteContext): AsyncIterable<string> {
  const lines = new ElementLines();
  const weighings: Pick<Dataset, "rowCount" | "weights">[] = [];
  for await (const data of batches) {
    if (weighings.length === 0) yield headerText(data);
    if (hasWeightedBags(data)) note("plain-json cannot hold the weights of rows within a relational cell; arff can");
    weighings.push({ rowCount: data.rowCount, weights: data.weights });
    const cells = jsonCells(data, jsonNumber);
    yield* lines.of(data.rowCount, (row) => `[${joinCells(cells, row, ",")}]`);
  }
  yield "\n]";
  if (weighings.some(({ weights }) => weights !== undefined)) {
    const parts = weighings
      .filter(({ rowCount }) => rowCount > 0)
      .map(({ rowCount, weights }) => (weights ?? new Array(rowCount).fill(1)).join());
    yield `,"weights":[${parts.join()}]`;
  }
  yield "}\n";
}
