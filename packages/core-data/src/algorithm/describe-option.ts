import type { core } from "zod";
import { listOf } from "../text/phrases.ts";
import type { Option } from "./option.ts";

type JsonSchema = core.JSONSchema.JSONSchema;

/** zod gives whole numbers the safe range as bounds, which says nothing to a reader. */
function statedBound(bound: unknown): number | undefined {
  return typeof bound === "number" && Math.abs(bound) !== Number.MAX_SAFE_INTEGER ? bound : undefined;
}

function describeRange(schema: JsonSchema): string {
  const [min, max] = [statedBound(schema.minimum), statedBound(schema.maximum)];
  const [above, below] = [statedBound(schema.exclusiveMinimum), statedBound(schema.exclusiveMaximum)];
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const limits = [
    min !== undefined && `of at least ${min}`,
    above !== undefined && `above ${above}`,
    max !== undefined && `up to ${max}`,
    below !== undefined && `below ${below}`,
  ].filter(Boolean);
  return limits.length === 0 ? "" : ` ${limits.join(" and ")}`;
}

function describeSchema(schema: JsonSchema): string {
  if (schema.description !== undefined) return schema.description;
  if (schema.const !== undefined) return String(schema.const);
  if (schema.enum !== undefined) return listOf(schema.enum.map(String), "or", Infinity);
  if (schema.anyOf !== undefined) return schema.anyOf.map(describeSchema).join(", or ");
  switch (schema.type) {
    case "integer":
      return `a whole number${describeRange(schema)}`;
    case "number":
      return `a number${describeRange(schema)}`;
    case "boolean":
      return "true or false";
    case "array":
      return `a list separated by commas, each ${describeSchema((schema.items ?? {}) as JsonSchema)}`;
    default:
      return "text";
  }
}

/** What an option allows, in words: "a whole number of at least 1". A schema's own `.describe()` text wins. */
export function allowedValues(option: Option): string {
  if (option.type === "value")
    return describeSchema(option.schema.toJSONSchema({ io: "input", unrepresentable: "any" }));
  return option.type === "algorithm" ? `a ${option.kind}` : `one or more ${option.kind}s`;
}

/** The value that an option has when it is not given; undefined if there is none. */
export function defaultValue(option: Option): unknown {
  return option.type === "value" ? option.schema.safeParse(undefined).data : option.default?.();
}
