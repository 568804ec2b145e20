import { MleeError } from "../errors.ts";
import { listOf, quote, showValue } from "../text/phrases.ts";
import type { Attribute, NominalAttribute } from "./attribute.ts";

export const ATTRIBUTE_TYPES: readonly string[] = ["numeric", "nominal", "string", "date", "relational"];

function firstRepeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function checkLabels({ name, values }: NominalAttribute): void {
  if (!Array.isArray(values) || values.some((label) => typeof label !== "string")) {
    throw new MleeError("usage", `attribute ${quote(name)}: values must be a list of texts, got ${showValue(values)}`);
  }
  const label = firstRepeated(values);
  if (label !== undefined) {
    throw new MleeError("input", `attribute ${quote(name)} lists the value ${quote(label)} twice`);
  }
}

function checkAttribute(attribute: Attribute): void {
  const { name, type } = attribute ?? {};
  if (typeof name !== "string") {
    throw new MleeError("usage", `an attribute must be an object with a name and a type, got ${showValue(attribute)}`);
  }
  if (!ATTRIBUTE_TYPES.includes(type)) {
    const allowed = listOf(ATTRIBUTE_TYPES, "or");
    throw new MleeError("usage", `attribute ${quote(name)}: type must be ${allowed}, got ${showValue(type)}`);
  }
  if (attribute.type === "nominal") checkLabels(attribute);
  if (attribute.type === "relational") checkAttributes(attribute.attributes);
}

/** Checks the shapes too, which the compiler cannot do for callers in JavaScript. */
export function checkAttributes(attributes: readonly Attribute[]): void {
  if (!Array.isArray(attributes)) {
    throw new MleeError("usage", `expected a list of attributes, got ${showValue(attributes)}`);
  }
  for (const attribute of attributes) checkAttribute(attribute);
  const name = firstRepeated(attributes.map((attribute) => attribute.name));
  if (name !== undefined) throw new MleeError("input", `two attributes are named ${quote(name)}; rename one`);
}
