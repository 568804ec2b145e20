import type { Attribute } from "../data/attribute.ts";
import type { Schema } from "../data/dataset.ts";
import { onOneLine } from "../text/one-line.ts";

function printable(attribute: Attribute): Attribute {
  const name = onOneLine(attribute.name);
  if (attribute.type !== "nominal") return { ...attribute, name };
  return { ...attribute, name, values: attribute.values.map(onOneLine) };
}

/** The schema that a model is printed with: a line break in a name or label must not break up a tree or a rule. */
export function printableSchema(schema: Schema): Schema {
  return { ...schema, attributes: schema.attributes.map(printable) };
}
