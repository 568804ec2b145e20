import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { PassOptions, ReadContext } from "../../format.ts";
import { wrongCount } from "../../scan/declared-cells.ts";
import { type GridChunks, gridTable } from "../inferred/grid.ts";
import type { LooseCell, LooseChunks, LooseRow, LooseTable } from "../inferred/table.ts";
import { type Json, type JsonObject, jsonText } from "./parser.ts";
import type { JsonChunks } from "./stream.ts";

/** Records that share no names would make a table of nothing but gaps, as large as their number squared. */
const MAX_RECORD_NAMES = 100_000;

export function looseCell(value: Json): LooseCell {
  if (value === null || typeof value === "number" || typeof value === "string") return value;
  return jsonText(value);
}

function kindOf(value: Json): string {
  if (value === null || typeof value !== "object") return value === null ? "null" : `a ${typeof value}`;
  return Array.isArray(value) ? "a list" : "an object";
}

/** The columns that records name, in the order that the records suggest. A nested object's are named `outer.inner`. */
class Columns {
  readonly order: number[] = [];
  private readonly positions = new Map<string, number>();
  private readonly names: string[] = [];
  private readonly isObject: boolean[] = [];
  private readonly file: string;
  /** The positions that the current record names. */
  private met: number[] = [];
  private firstCount = 0;

  constructor(file: string) {
    this.file = file;
  }

  /** A name whose value is an object or null heads no column of its own. */
  header(): string[] {
    return this.names.map((name, position) => (this.isObject[position] ? "" : name));
  }

  /** The name of the last column, which is the target by default, if the first record lacks it. */
  lateLastName(): string | undefined {
    const last = this.order.at(-1) ?? 0;
    return last >= this.firstCount ? this.names[last] : undefined;
  }

  cellsOf(record: JsonObject): LooseCell[] {
    const cells: LooseCell[] = [];
    this.met = [];
    this.fill(cells, record, "", "");
    if (this.order.length < this.names.length) this.placeNewNames();
    this.firstCount ||= this.names.length;
    return cells;
  }

  /** A new name goes before the known one that follows it, so a gap in the first record does not change the target. */
  private placeNewNames(): void {
    const knownCount = this.order.length;
    let waiting: number[] = [];
    for (const position of this.met) {
      if (position >= knownCount) waiting.push(position);
      else if (waiting.length > 0) {
        this.order.splice(this.order.indexOf(position), 0, ...waiting);
        waiting = [];
      }
    }
    for (const position of waiting) this.order.push(position);
  }

  /** `path` tells `{"a": {"b": 1}}` from `{"a.b": 1}`, which `prefix` does not. */
  private fill(cells: LooseCell[], record: JsonObject, prefix: string, path: string): void {
    for (const [key, value] of record) {
      const position = this.positionOf(path + key, prefix + key);
      this.met.push(position);
      if (value instanceof Map) {
        this.isObject[position] ??= true;
        this.fill(cells, value, `${prefix}${key}.`, `${position}\0`);
      } else if (value !== null) {
        this.isObject[position] = false;
        cells[position] = looseCell(value);
      }
    }
  }

  private positionOf(id: string, name: string): number {
    const known = this.positions.get(id);
    if (known !== undefined) return known;
    if (this.names.length === MAX_RECORD_NAMES) {
      const problem = `the records have more different names than the limit of ${MAX_RECORD_NAMES}`;
      throw new MleeError("input", problem, { file: this.file });
    }
    this.positions.set(id, this.names.length);
    return this.names.push(name.trim()) - 1;
  }
}

export type JsonRows = (pass: PassOptions) => JsonChunks;

/** Each row is an object. */
export function recordTable(records: JsonRows, file: string, { problems, note }: ReadContext): LooseTable {
  const columns = new Columns(file);
  async function* rows(pass: PassOptions): LooseChunks {
    for await (const chunk of records(pass)) {
      yield chunk.flatMap(({ value, line }): LooseRow | [] => {
        if (value instanceof Map) return { value: columns.cellsOf(value), line };
        problems.report(file, line, `expected each row to be an object, found ${kindOf(value)}`);
        return [];
      });
    }
  }
  function order(): readonly number[] {
    const last = columns.lateLastName();
    if (last !== undefined) note(`${quote(last)} is not in the first record; it is made the last column`);
    return columns.order;
  }
  return { rows, order, header: () => columns.header() };
}

/** Each row is a list. Without `names`, the first may be a header. */
export function listTable(lists: JsonRows, file: string, context: ReadContext, names?: readonly string[]): LooseTable {
  async function* grid(pass: PassOptions): GridChunks {
    let index = 0;
    for await (const chunk of lists(pass)) {
      yield chunk.flatMap(({ value, line }) => {
        const isList = Array.isArray(value);
        if (isList && value.length === (names ?? value).length)
          return { value: value.map(looseCell), line, index: index++ };
        const problem = isList ? wrongCount(names?.length ?? 0, value.length).message : undefined;
        context.problems.report(file, line, problem ?? `expected each row to be a list, found ${kindOf(value)}`);
        return [];
      });
    }
  }
  return names === undefined ? gridTable(grid, context) : { rows: grid, header: () => names };
}
