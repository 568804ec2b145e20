// XRFF keeps an attribute's weight, range and ordering among its metadata, under the names that Weka uses.
import { parseNumber } from "@mlee/cells";
import type { Attribute, Bounds } from "@mlee/core-data";
import { attributeWeight } from "../declared/schema.ts";

const RANGE = /^([[(])\s*(\S+?)\s*,\s*(\S+?)\s*([\])])$/;

function rangeText({ lower = -Infinity, upper = Infinity, lowerOpen, upperOpen }: Bounds): string {
  const ends = `${lower},${upper}`.replaceAll("Infinity", "inf");
  return `${lowerOpen ? "(" : "["}${ends}${upperOpen ? ")" : "]"}`;
}

function boundsFrom(range: string): Bounds | undefined {
  const [, opener, lowerText = "", upperText = "", closer] = RANGE.exec(range) ?? [];
  const [lower, upper] = [parseNumber(lowerText), parseNumber(upperText)];
  if (lower === undefined || upper === undefined) return undefined;
  return {
    ...(lower > -Infinity && { lower }),
    ...(upper < Infinity && { upper }),
    ...(opener === "(" && { lowerOpen: true }),
    ...(closer === ")" && { upperOpen: true }),
  };
}

export function propertiesOf(attribute: Attribute): Map<string, string> {
  const properties = new Map(Object.entries(attribute.metadata ?? {}));
  if ((attribute.weight ?? 1) !== 1) properties.set("weight", String(attribute.weight));
  if (attribute.type === "numeric" && attribute.bounds) properties.set("range", rangeText(attribute.bounds));
  if (attribute.type === "nominal" && attribute.ordered) properties.set("ordering", "ordered");
  return properties;
}

export function withProperties(bare: Attribute, properties: ReadonlyMap<string, string>): Attribute {
  const others = new Map(properties);
  const weight = properties.get("weight");
  const bounds = boundsFrom(properties.get("range") ?? "");
  let attribute = bare;
  if (weight !== undefined) {
    attribute = { ...attribute, ...attributeWeight(bare.name, parseNumber(weight) ?? weight) };
    others.delete("weight");
  }
  if (attribute.type === "numeric" && bounds !== undefined) {
    attribute = { ...attribute, bounds };
    others.delete("range");
  }
  if (attribute.type === "nominal" && properties.get("ordering") === "ordered") {
    attribute = { ...attribute, ordered: true };
    others.delete("ordering");
  }
  return others.size === 0 ? attribute : { ...attribute, metadata: Object.fromEntries(others) };
}
