import type { Attribute, Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { isDescription } from "../foreign.ts";
import type { Input, ReadContext } from "../format.ts";
import { LIMITS } from "../limits.ts";
import { LineFault } from "../problems.ts";
import { Cursor } from "../scan/cursor.ts";
import { type Entry, readEntries } from "./entries.ts";
import { masked, unescapeC45 } from "./values.ts";

/** One value of each row of a data file. */
export interface Field {
  /** Absent if the field is ignored. */
  readonly attribute: Attribute | undefined;
  /** For `discrete N`: the labels, which grow as the data shows them. */
  readonly openLabels?: string[];
  /** Whether the values are times of day, which are read as seconds. */
  readonly isTime?: boolean;
}

export interface Names {
  readonly fields: readonly Field[];
  /** Without the ignored fields. */
  readonly schema: Schema;
}

const IF_PROSE = "if the .names file is only a description, read the data with --format csv";
const DATE_PATTERNS: Readonly<Record<string, string>> = { date: "yyyy/MM/dd", timestamp: "yyyy/MM/dd HH:mm:ss" };

/** The labels of a list. A bare "?" only says that values may be missing. */
function listed(text: string): string[] {
  const items = Array.from(masked(text).matchAll(/[^,]+/g), (item) =>
    text.slice(item.index, item.index + item[0].length),
  );
  return items.filter((item) => !["", "?"].includes(item.trim())).map(unescapeC45);
}

function fieldOf(name: string, declaration: string): Field {
  const keyword = masked(declaration)
    .trim()
    .toLowerCase()
    .replace(/,\s*\?$/, "")
    .trimEnd();
  if (["continuous", "real", "integer", "numeric"].includes(keyword)) return { attribute: { name, type: "numeric" } };
  if (keyword === "ignore" || keyword === "label") return { attribute: undefined };
  if (keyword === "time") return { attribute: { name, type: "numeric" }, isTime: true };
  if (Object.hasOwn(DATE_PATTERNS, keyword))
    return { attribute: { name, type: "date", format: DATE_PATTERNS[keyword] } };
  if (/^discrete(\s+\d+)?$/.test(keyword)) {
    const values: string[] = [];
    return { attribute: { name, type: "nominal", values }, openLabels: values };
  }
  const unordered = declaration.replace(/^\s*\[ordered\]/i, "");
  const values = [...new Set(listed(unordered))];
  return { attribute: { name, type: "nominal", values, ...(unordered !== declaration && { ordered: true }) } };
}

function declare(fields: Map<string, Field>, { text }: Entry, target: string): void {
  const colon = masked(text).indexOf(":");
  if (colon < 0) {
    throw new LineFault(
      `expected "NAME: continuous." or "NAME: VALUE, VALUE.", found ${quote(text.trim())}; ${IF_PROSE}`,
    );
  }
  const name = unescapeC45(text.slice(0, colon));
  const declaration = text.slice(colon + 1);
  const selection = /^attributes (in|ex)cluded$/.exec(name);
  if (selection !== null) {
    const named = new Set(listed(declaration));
    const unknown = [...named].find((other) => !fields.has(other));
    if (unknown !== undefined) throw new LineFault(`expected the name of an attribute, found ${quote(unknown)}`);
    for (const other of fields.keys()) {
      if (other !== target && named.has(other) === (selection[1] === "ex")) fields.set(other, { attribute: undefined });
    }
    return;
  }
  if (declaration.startsWith("=")) {
    throw new LineFault(`${quote(name)} is defined by a formula, which is not supported; remove the entry`);
  }
  if (fields.has(name)) throw new LineFault(`two attributes are named ${quote(name)}; rename one`);
  if (fields.size === LIMITS.attributes) throw new LineFault(`more than ${LIMITS.attributes} attributes`);
  fields.set(name, fieldOf(name, declaration));
}

/** Reads a .names file, whose first entry either lists the classes or, as in C5.0 and Cubist, names the target. */
export async function readNames(input: Input, { problems }: Pick<ReadContext, "problems">): Promise<Names> {
  const cursor = new Cursor(input);
  const { entries, targetName = "class" } = await readEntries(cursor).finally(() => cursor.close());
  const [first, ...declarations] = entries;
  if (first === undefined || isDescription(input.head) || /^[^,]*:\s/.test(masked(first.text))) {
    const found = first === undefined ? "nothing" : quote(first.text.trim());
    throw cursor.error(
      `expected the classes or the name of the target first, found ${found}; ${IF_PROSE}`,
      first?.line ?? 1,
    );
  }
  const fields = new Map<string, Field>();
  let target = unescapeC45(first.text);
  for (const entry of declarations) {
    try {
      declare(fields, entry, target);
    } catch (fault) {
      if (!(fault instanceof LineFault)) throw fault;
      problems.report(input.name, entry.line, fault.message);
    }
  }
  // Rows cannot be judged by names that are wrong.
  problems.throwIfAny();
  if (masked(first.text).includes(",") || !fields.has(target)) {
    target = unescapeC45(targetName);
    for (let copy = 2; fields.has(target); copy++) target = `class_${copy}`;
    fields.set(target, fieldOf(target, first.text));
  }
  const attributes = [...fields.values()].flatMap((field) => field.attribute ?? []);
  const position = attributes.findIndex((attribute) => attribute.name === target);
  if (position < 0) throw cursor.error(`the target ${quote(target)} is marked to be ignored`, first.line);
  return { fields: [...fields.values()], schema: { relation: input.stem, attributes, target: position } };
}
