import { type Attribute, type Dataset, MleeError, type Schema } from "@mlee/core-data";
import type { Input, ReadContext, TableReader } from "../../format.ts";
import { LineFault } from "../../problems.ts";
import { declaredBatches, type Located, type RawCell, type RawRow } from "../declared/rows.ts";
import { checkedSchema, unknownType } from "../declared/schema.ts";
import { childrenOf, contentOf, listIn, type XmlElement, xrffParts } from "./elements.ts";
import { withProperties } from "./properties.ts";

function bareAttribute(element: XmlElement): Attribute {
  const { name, type, format } = element.attributes;
  if (name === undefined) throw new LineFault(`the <attribute> on line ${element.line} has no name`);
  switch (type) {
    case "numeric":
    case "string":
      return { name, type };
    case "date":
      return format ? { name, type, format } : { name, type };
    case "nominal":
      return { name, type, values: listIn(element, "labels", "label").map(contentOf) };
    case "relational":
      return { name, type, attributes: listIn(element, "attributes", "attribute").map(attributeOf) };
    default:
      throw unknownType(name, type);
  }
}

function attributeOf(element: XmlElement): Attribute {
  const properties = listIn(element, "metadata", "property");
  const named = properties.map((property) => [property.attributes.name ?? "", contentOf(property)] as const);
  return withProperties(bareAttribute(element), new Map(named));
}

function schemaIn(root: XmlElement | undefined, input: Input): Schema {
  const header = childrenOf(root, "header")[0];
  const declared = header === undefined ? [] : listIn(header, "attributes", "attribute");
  if (declared.length === 0) {
    throw new MleeError("input", "expected a <header> with <attributes> first", { file: input.name, line: root?.line });
  }
  const target = declared.findIndex(({ attributes }) => attributes.class === "yes");
  const build = (): Schema => ({
    relation: root?.attributes.name ?? input.stem,
    attributes: declared.map(attributeOf),
    target: target < 0 ? undefined : target,
  });
  return checkedSchema(build, input.name, header.line);
}

function cellIn(value: XmlElement, attribute: Attribute | undefined): RawCell {
  if (value.attributes.missing === "yes") return null;
  if (attribute?.type === "relational") {
    return listIn(value, "instances", "instance").map((instance) => rowIn(instance, attribute.attributes));
  }
  const text = contentOf(value);
  const isBlank = text === "" || text === "?";
  const canBeBlank = attribute?.type === "string" || (attribute?.type === "nominal" && attribute.values.includes(text));
  return isBlank && !canBeBlank ? null : text;
}

function rowIn(instance: XmlElement, attributes: readonly Attribute[]): RawRow {
  const values = childrenOf(instance, "value");
  const { type, weight } = instance.attributes;
  const columns = type === "sparse" ? values.map((value) => Number(value.attributes.index) - 1) : undefined;
  return { cells: values.map((value, at) => cellIn(value, attributes[columns?.[at] ?? at])), columns, weight };
}

export function readXrff(input: Input, context: ReadContext): TableReader {
  const isEncodingGiven = context.options.encoding !== undefined;
  async function structure(): Promise<Schema> {
    for await (const [root] of xrffParts(input, isEncodingGiven, {})) return schemaIn(root, input);
    return schemaIn(undefined, input);
  }
  async function* instances(): AsyncIterable<Located<XmlElement>[]> {
    for await (const parts of xrffParts(input, isEncodingGiven, { last: true })) {
      yield parts.filter(({ name }) => name === "instance").map((value) => ({ value, line: value.line }));
    }
  }
  async function* batches(size: number): AsyncIterable<Dataset> {
    const schema = await structure();
    const rowOf = (instance: XmlElement): RawRow => rowIn(instance, schema.attributes);
    yield* declaredBatches({ file: input.name, schema, chunks: instances(), rowOf }, size, context);
  }
  return { structure, batches };
}
