// What a model file holds, and the check that a loaded value has that shape.

import { ATTRIBUTE_TYPES } from "../data/check-attributes.ts";
import type { Schema } from "../data/dataset.ts";
import { quote } from "../text/phrases.ts";
import { damaged } from "./layout.ts";

/** One algorithm. In a set-up it has no schema and no state. */
export interface Step {
  readonly kind: string;
  readonly spec: string;
  readonly schema?: Schema;
  readonly state?: unknown;
}

export interface ModelDocument {
  readonly kind: "model" | "clusters" | "filters" | "setup";
  /** In the order in which data passes them. All but the last are filters. */
  readonly steps: readonly Step[];
  readonly notes?: readonly string[];
}

const MAX_NESTING = 32;

function demand(holds: boolean, expected: string): asserts holds {
  if (!holds) throw damaged(`expected ${expected}`);
}

function membersOf(value: unknown, what: string): Record<string, unknown> {
  demand(typeof value === "object" && value !== null, what);
  return value as Record<string, unknown>;
}

function areDistinctTexts(items: unknown): boolean {
  return (
    Array.isArray(items) && items.every((item) => typeof item === "string") && new Set(items).size === items.length
  );
}

/** `checked` keeps lists that many attributes share from being checked once for each path to them. */
function checkAttributes(list: unknown, checked: Set<unknown>, depth: number): asserts list is unknown[] {
  if (checked.has(list)) return;
  demand(Array.isArray(list), "a list of attributes");
  demand(depth <= MAX_NESTING, `relational attributes to nest at most ${MAX_NESTING} deep`);
  const attributes = list.map((item) => membersOf(item, "an attribute"));
  demand(areDistinctTexts(attributes.map(({ name }) => name)), "each attribute to have a name of its own");
  for (const { name, type, values, attributes: inner } of attributes) {
    const shown = quote(String(name));
    demand(ATTRIBUTE_TYPES.includes(type as string), `a type for attribute ${shown}`);
    if (type === "nominal") demand(areDistinctTexts(values), `distinct labels for attribute ${shown}`);
    if (type === "relational") checkAttributes(inner, checked, depth + 1);
  }
  checked.add(list);
}

function checkSchema(schema: unknown, needsTarget: boolean, checked: Set<unknown>): void {
  const { relation, attributes, target } = membersOf(schema, "a schema for each fitted step");
  demand(typeof relation === "string", "the name of the relation");
  checkAttributes(attributes, checked, 0);
  const isPosition = typeof target === "number" && Object.hasOwn(attributes, target);
  demand(isPosition || (target === undefined && !needsTarget), "the target to be one of the attributes");
}

/** The state is the algorithm's own business: the checksum vouches for it. */
export function checkDocument(value: unknown): ModelDocument {
  const { kind, steps, notes = [] } = membersOf(value, "an object");
  demand(Array.isArray(notes) && notes.every((note) => typeof note === "string"), "the notes to be texts");
  const isKnown = kind === "model" || kind === "clusters" || kind === "filters" || kind === "setup";
  demand(isKnown, 'the kind "model", "clusters", "filters" or "setup"');
  demand(Array.isArray(steps) && steps.length > 0, "at least one step");
  demand(kind !== "clusters" || steps.length === 1, "a cluster model to have one step");
  const checked = new Set<unknown>();
  for (const [position, item] of steps.entries()) {
    const step = membersOf(item, "a step");
    demand(typeof step.kind === "string" && typeof step.spec === "string", "a kind and a spec for each step");
    const lastKind = { model: "learner", clusters: "clusterer", filters: "filter", setup: step.kind }[kind];
    const expected = position === steps.length - 1 ? lastKind : "filter";
    demand(step.kind === expected, `step ${position + 1} to be a ${expected}`);
    if (kind !== "setup") checkSchema(step.schema, step.kind === "learner", checked);
  }
  return value as ModelDocument;
}
