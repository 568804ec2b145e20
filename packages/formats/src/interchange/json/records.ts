import { nameOfPath, visitMembers } from "@mlee/cells";
import { quote } from "@mlee/core-data/text";
import type { PassOptions, ReadContext } from "../../format.ts";
import { wrongCount } from "../../scan/declared-cells.ts";
import { type GridChunks, gridTable } from "../inferred/grid.ts";
import type { LooseCell, LooseChunks, LooseRow, LooseTable } from "../inferred/table.ts";
import { type Json, type JsonObject, jsonText } from "./parser.ts";
import type { JsonChunks } from "./stream.ts";

export function looseCell(value: Json): LooseCell {
  if (value === null || typeof value === "number" || typeof value === "string") return value;
  return jsonText(value);
}

function membersOf(value: Json): JsonObject | undefined {
  return value instanceof Map ? value : undefined;
}

function kindOf(value: Json): string {
  if (value === null || typeof value !== "object") return value === null ? "null" : `a ${typeof value}`;
  return Array.isArray(value) ? "a list" : "an object";
}

/** The columns that records name, in the order that the records suggest. */
class Columns {
  private readonly positions = new Map<string, number>();
  private readonly names: string[] = [];
  private readonly isObject: boolean[] = [];
  /** The order as a linked list: the position that comes before each, or -1. */
  private readonly previous: number[] = [];
  private last = -1;
  private firstCount = 0;

  /** A name whose value is an object or null heads no column of its own. */
  header(): string[] {
    return this.names.map((name, position) => (this.isObject[position] ? "" : name));
  }

  order(): number[] {
    const order: number[] = [];
    for (let position = this.last; position >= 0; position = this.previous[position]) order.push(position);
    return order.reverse();
  }

  /** The name of the last column, which is the target by default, if the first record lacks it. */
  lateLastName(): string | undefined {
    return this.last >= this.firstCount ? this.names[this.last] : undefined;
  }

  rowOf(record: JsonObject, line: number): LooseRow {
    const row = { value: [] as LooseCell[], positions: [] as number[], line };
    visitMembers(record, membersOf, (path, value, isObject) => {
      let position = this.positions.get(path);
      if (position === undefined) {
        position = this.names.push(nameOfPath(path)) - 1;
        this.positions.set(path, position);
      }
      row.positions.push(position);
      row.value.push(isObject ? null : looseCell(value));
      if (isObject) this.isObject[position] ??= true;
      else if (value !== null) this.isObject[position] = false;
    });
    if (this.previous.length < this.names.length) this.placeNewNames(row.positions);
    this.firstCount ||= this.names.length;
    return row;
  }

  /** A new name goes before the known one that follows it, so a gap in the first record does not change the target. */
  private placeNewNames(positions: readonly number[]): void {
    const { previous } = this;
    const knownCount = previous.length;
    let waiting: number[] = [];
    for (const position of positions) {
      if (position >= knownCount) waiting.push(position);
      else if (waiting.length > 0) {
        for (const added of waiting) [previous[added], previous[position]] = [previous[position], added];
        waiting = [];
      }
    }
    for (const added of waiting) [previous[added], this.last] = [this.last, added];
  }
}

export type JsonRows = (pass: PassOptions) => JsonChunks;

/** Each row is an object. */
export function recordTable(records: JsonRows, file: string, { problems, note }: ReadContext): LooseTable {
  const columns = new Columns();
  async function* rows(pass: PassOptions): LooseChunks {
    for await (const chunk of records(pass)) {
      yield chunk.flatMap(({ value, line, spelt }): LooseRow | [] => {
        if (spelt instanceof Map && value instanceof Map)
          return { ...columns.rowOf(value, line), spelt: columns.rowOf(spelt, line).value };
        if (value instanceof Map) return columns.rowOf(value, line);
        problems.report(file, line, `expected each row to be an object, found ${kindOf(value)}`);
        return [];
      });
    }
  }
  function order(): readonly number[] {
    const last = columns.lateLastName();
    if (last !== undefined) note(`${quote(last)} is not in the first record; it is made the last column`);
    return columns.order();
  }
  return { rows, order, header: () => columns.header() };
}

/** Each row is a list. Without `names`, the first may be a header. */
export function listTable(lists: JsonRows, file: string, context: ReadContext, names?: readonly string[]): LooseTable {
  async function* grid(pass: PassOptions): GridChunks {
    let index = 0;
    for await (const chunk of lists(pass)) {
      yield chunk.flatMap(({ value, line, spelt }) => {
        const isList = Array.isArray(value);
        if (isList && value.length === (names ?? value).length) {
          const typed = (spelt as Json[] | undefined)?.map(looseCell);
          return { value: value.map(looseCell), spelt: typed, line, index: index++ };
        }
        const problem = isList ? wrongCount(names?.length ?? 0, value.length).message : undefined;
        context.problems.report(file, line, problem ?? `expected each row to be a list, found ${kindOf(value)}`);
        return [];
      });
    }
  }
  return names === undefined ? gridTable(grid, context) : { rows: grid, header: () => names };
}
