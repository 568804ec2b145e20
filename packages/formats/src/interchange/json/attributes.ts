// Attributes as JSON objects in the shape of `Attribute`, as plain-json and our Parquet metadata have them.
import { type Attribute, attributeIndex, type Bounds, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { attributeWeight, unknownType } from "../declared/schema.ts";
import type { Json, JsonObject } from "./parser.ts";
import { asList, asObject, asText } from "./shapes.ts";

function boundsFrom(json: JsonObject): Bounds {
  const ends = ["lower", "upper"].filter((key) => typeof json.get(key) === "number");
  const marks = ["lowerOpen", "upperOpen"].filter((key) => typeof json.get(key) === "boolean");
  return Object.fromEntries([...ends, ...marks].map((key) => [key, json.get(key)]));
}

function attributeFrom(value: Json): Attribute {
  const json = asObject(value, "each attribute");
  const name = asText(json.get("name"), 'the "name" of each attribute');
  const part = (key: string): [Json | undefined, string] => [json.get(key), `"${key}" of the attribute ${quote(name)}`];
  const properties = json.has("metadata") ? [...asObject(...part("metadata"))] : undefined;
  const base = {
    name,
    ...attributeWeight(name, json.get("weight")),
    ...(properties && {
      metadata: Object.fromEntries(properties.map(([key, text]) => [key, asText(text, "metadata")])),
    }),
  };
  const type = json.get("type");
  switch (type) {
    case "numeric":
      return { ...base, type, ...(json.has("bounds") && { bounds: boundsFrom(asObject(...part("bounds"))) }) };
    case "nominal": {
      const values = asList(...part("values")).map((label) => asText(label, `each label of ${quote(name)}`));
      return { ...base, type, values, ...(json.has("ordered") && { ordered: json.get("ordered") === true }) };
    }
    case "string":
      return { ...base, type };
    case "date":
      return { ...base, type, ...(json.has("format") && { format: asText(...part("format")) }) };
    case "relational":
      return { ...base, type, attributes: asList(...part("attributes")).map(attributeFrom) };
    default:
      throw unknownType(name, type);
  }
}

/** From an object with `relation`, `attributes` and `target`, which is a name, a position or null. */
export function schemaFrom(json: JsonObject, defaultRelation: string): Schema {
  const relation = asText(json.get("relation") ?? defaultRelation, '"relation"');
  const attributes = asList(json.get("attributes"), '"attributes"').map(attributeFrom);
  const named = json.get("target") ?? null;
  if (named === null) return { relation, attributes, target: undefined };
  const target = attributeIndex({ attributes }, typeof named === "number" ? named : asText(named, '"target"'));
  return { relation, attributes, target };
}
