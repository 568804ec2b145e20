import { type Attribute, conform, type Dataset, labelsOf, MleeError, type Schema, textsOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Batches } from "../batches.ts";
import { cellTexts } from "../output/cell-texts.ts";
import { delimitedChunks } from "../output/delimited.ts";
import { writeFiles } from "../output/files.ts";
import { TARGET_COMMENT } from "./entries.ts";
import type { C45Parts } from "./index.ts";
import { escapeC45 } from "./values.ts";

const KEYWORD = /^(?:(?:continuous|real|integer|numeric|ignore|label|date|time|timestamp)$|discrete(?: \d+)?$)/i;

/** The files of one database. Each table is laid out as the first: by name, with labels that it lacks as missing. */
class Database {
  private schema: Schema | undefined;
  /** The columns in the order they are written, the target last. */
  private order: number[] = [];
  /** The distinct texts of each string attribute. */
  private readonly texts = new Map<number, Set<string | null>>();

  async *rows(batches: Batches): AsyncIterable<Uint8Array> {
    for await (const batch of batches) {
      this.schema ??= this.adopt(batch);
      const data = conform(batch, this.schema);
      for (const [column, seen] of this.texts) for (const text of textsOf(data, column)) seen.add(text);
      const cells = this.order.map((column) => cellTexts(data, column, { missing: "?", text: escapeC45 }));
      yield* delimitedChunks(data.rowCount, cells, ",");
    }
  }

  /** To be taken after the rows. Programs that know only C4.5 need the classes first; a quantity is named first. */
  *names(keepTargetName: boolean): Iterable<string> {
    const attributes = this.schema?.attributes ?? [];
    const declaration = (column: number): string => this.declaration(attributes[column], column);
    const entries = this.order.map((column) => `${escapeC45(attributes[column].name)}: ${declaration(column)}.\n`);
    const last = this.order[this.order.length - 1];
    const target = attributes[last];
    const classes = labelsOf(target);
    // A lone class could be mistaken for the name of an attribute.
    const isAmbiguous = classes.length === 1 && attributes.some(({ name }) => name === classes[0]);
    const listsClasses = classes.length > 0 && !isAmbiguous;
    yield `${listsClasses ? declaration(last) : escapeC45(target.name)}.\n\n`;
    yield (listsClasses ? entries.slice(0, -1) : entries).join("");
    if (listsClasses && keepTargetName && target.name !== "class")
      yield `\n${TARGET_COMMENT}${escapeC45(target.name)}\n`;
  }

  private declaration(attribute: Attribute, column: number): string {
    if (attribute.type === "string") return `discrete ${Math.max(2, this.texts.get(column)?.size ?? 0)}`;
    if (attribute.type !== "nominal") return "continuous";
    const list = attribute.values.map(escapeC45).join(", ");
    return KEYWORD.test(list) ? `\\${list}` : list;
  }

  private adopt({ relation, attributes, target = attributes.length - 1 }: Schema): Schema {
    const nested = attributes.find(({ type }) => type === "relational");
    if (nested !== undefined)
      throw new MleeError("usage", `c45 cannot hold the relational attribute ${quote(nested.name)}; arff can`);
    if (target < 0) throw new MleeError("usage", "c45 needs at least one attribute");
    this.order = [...[...attributes.keys()].filter((column) => column !== target), target];
    for (const [column, { type }] of attributes.entries()) if (type === "string") this.texts.set(column, new Set());
    return { relation, attributes, target };
  }
}

export function writeParts(stem: string, parts: C45Parts, keepTargetName: boolean): Promise<void> {
  const database = new Database();
  const files = (["data", "test", "prune"] as const).flatMap((part) => {
    const table = parts[part];
    return table === undefined ? [] : [{ path: `${stem}.${part}`, chunks: database.rows([table]) }];
  });
  return writeFiles([...files, { path: `${stem}.names`, chunks: database.names(keepTargetName) }]);
}

/** `path` is a stem, or any file of the database. */
export function saveC45(batches: AsyncIterable<Dataset>, path: string): Promise<void> {
  const [, stem, part = "data", gzip = ""] = /^(.*?)(?:\.(?:(data|test|prune)|names)(\.gz)?)?$/is.exec(path) ?? [];
  const database = new Database();
  return writeFiles([
    { path: `${stem}.${part}${gzip}`, chunks: database.rows(batches) },
    { path: `${stem}.names`, chunks: database.names(true) },
  ]);
}
