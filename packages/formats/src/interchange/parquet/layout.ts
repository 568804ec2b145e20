// How a data set lies in a Parquet file of ours. This package's README describes it.
import { type Attribute, attributeIndex, MleeError, type Schema } from "@mlee/core-data";
import { checkedSchema } from "../declared/schema.ts";
import { schemaFrom } from "../json/attributes.ts";
import { parseJson } from "../json/parser.ts";
import { asList, asObject, asText } from "../json/shapes.ts";

export const METADATA_KEY = "mlee.schema";
const VERSION = 1;

export interface Layout {
  readonly schema: Schema;
  /** The attributes that have no column of their own. Their values that are not 0 stand in two columns of lists. */
  readonly sparse: readonly number[];
  /** Put before `weight`, `indices` and `values` to name the columns that are no attribute. */
  readonly prefix: string;
}

export function freePrefix(attributes: readonly Attribute[]): string {
  let prefix = "mlee_";
  while (attributes.some(({ name }) => name.startsWith(prefix))) prefix = `_${prefix}`;
  return prefix;
}

/** Readers drop a byte-order mark from the start of a name. */
export function columnName({ schema, prefix }: Layout, column: number): string {
  return schema.attributes[column].name.replace(/^\ufeff/, `${prefix}bom_`);
}

/** The positions of the attributes that have a column under their own name. */
export function denseColumns({ schema, sparse }: Layout): number[] {
  const listed = new Set(sparse);
  return [...schema.attributes.keys()].filter((column) => !listed.has(column));
}

export function layoutText({ schema: { relation, attributes, target }, sparse, prefix }: Layout): string {
  return JSON.stringify({ version: VERSION, relation, target: target ?? null, attributes, sparse, prefix });
}

export function parseLayout(text: string, file: string): Layout {
  let sparse: number[] = [];
  let prefix = "";
  const build = (): Schema => {
    const json = asObject(parseJson(text), METADATA_KEY);
    if (json.get("version") !== VERSION) {
      throw new MleeError(
        "input",
        `its schema has version ${json.get("version")}, not ${VERSION}; update mlee to read it`,
      );
    }
    const schema = schemaFrom(json, "data");
    sparse = asList(json.get("sparse"), '"sparse"').map((column) => attributeIndex(schema, Number(column)));
    prefix = asText(json.get("prefix"), '"prefix"');
    return schema;
  };
  const schema = checkedSchema(build, file);
  return { schema, sparse, prefix };
}
