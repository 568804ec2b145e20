// A field of a request is declared once. Its check, its flag, its help and its form all come from that.
import { allowedValues, option } from "@mlee/core-data";
import { z } from "zod";

/** What a value names, so that a shell or a form can offer the choices: a kind of algorithm, or a format. */
export type Names =
  | "learner"
  | "filter"
  | "clusterer"
  | "associator"
  | "evaluator"
  | "selector"
  | "search"
  | "distance"
  | "format"
  | "writable-format";

/** What is said of a field besides its flag, values and help. */
export interface FieldNotes {
  /** Its heading in the help. */
  readonly group?: string;
  readonly names?: Names;
  /** The help of the flag `--no-NAME`, which sets the field to false. */
  readonly negated?: string;
  /** Fields that may not be given with this one. */
  readonly excludes?: readonly string[];
  /** For a list of columns in one text: the flag may be repeated, and its values are joined by commas. */
  readonly joins?: boolean;
  /** Whether it names something that the job reads or writes. No output may be an input. */
  readonly file?: "input" | "output";
  /** For an output: it is a table, and so may name a database. */
  readonly isTable?: boolean;
  /** It says where or how fast the work is done, and not what is done, so a stored request leaves it out. */
  readonly local?: boolean;
}

/** One field of a request. */
export interface Field<Schema extends z.ZodType = z.ZodType> extends FieldNotes {
  /** As help shows it: `-l, --learner <spec>`, `--json`, or `<data>` for an argument. */
  readonly flag: string;
  readonly schema: Schema;
  readonly help: string;
}

/** Fields by name. */
export type Fields = Readonly<Record<string, Field>>;

/** A field that must be given, unless its schema has a default. */
export function required<Schema extends z.ZodType>(
  flag: string,
  schema: Schema,
  help: string,
  notes?: FieldNotes,
): Field<Schema> {
  return { flag, schema, help, ...notes };
}

/** A field that may be left out. */
export function optional<Value>(
  flag: string,
  schema: z.ZodType<Value, Value>,
  help: string,
  notes?: FieldNotes,
): Field<z.ZodType<Value | undefined, Value | undefined>> {
  return required(flag, schema.optional(), help, notes);
}

/** A field that has a value if it is left out. */
export function defaulted<Value>(
  flag: string,
  schema: z.ZodType<Value, Value>,
  value: z.util.NoUndefined<Value>,
  help: string,
  notes?: FieldNotes,
): Field<z.ZodType<Value, Value | undefined>> {
  return required(flag, schema.default(value), help, notes);
}

/** The same fields under one heading. */
export function grouped<Group extends Fields>(group: string, fields: Group): Group {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, { group, ...field }])) as Group;
}

export const text = z.string();
export const texts: z.ZodType<readonly string[], readonly string[]> = z.array(text);
export const toggle = z.boolean();

function bareSchema({ schema }: Field): z.ZodType {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodDefault ? (schema.unwrap() as z.ZodType) : schema;
}

/** What a flag or a form needs to know of a field's values. */
export interface FieldShape {
  /** `--learner`; undefined for an argument. */
  readonly long: string | undefined;
  readonly short: string | undefined;
  readonly isList: boolean;
  readonly isRequired: boolean;
  readonly choices: readonly string[] | undefined;
  readonly default: unknown;
}

/** Reads a field's declaration. */
export function shapeOf(field: Field): FieldShape {
  const bare = bareSchema(field);
  const absent = field.schema.safeParse(undefined);
  return {
    long: /--[\w-]+/.exec(field.flag)?.[0],
    short: /^-\w(?=,)/.exec(field.flag)?.[0],
    isList: bare instanceof z.ZodArray,
    isRequired: !absent.success,
    choices: bare instanceof z.ZodEnum ? bare.options.map(String) : undefined,
    default: absent.data,
  };
}

/** What the field allows, in words: "a whole number of at least 2". */
export function expectedOf(field: Field): string {
  return allowedValues(option(bareSchema(field), field));
}

/** The field's value after its flag is given `word`; undefined if the word is not allowed. */
export function withWord(field: Field, word: string, earlier?: unknown): unknown {
  if (shapeOf(field).isList) return [...((earlier as string[] | undefined) ?? []), word];
  if (field.joins && earlier !== undefined) return `${earlier},${word}`;
  // Adding 0 makes -0 a plain 0.
  const number = /^[+-]?[\d.]+(?:e[+-]?\d+)?$/i.test(word) ? Number(word) + 0 : NaN;
  return [word, number].find((value) => field.schema.safeParse(value).success);
}
