import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote, shellWord, showValue, withoutSecrets } from "@mlee/core-data/text";
import { z } from "zod";
import { expectedOf, type Field, type Fields, shapeOf } from "./field.ts";

/** The version of stored requests. */
const VERSION = 1;
const LINE_WIDTH = 100;

type Shape<Declared extends Fields> = { [Name in keyof Declared]: Declared[Name]["schema"] };
type Optional<Values> = { [Name in keyof Values]: undefined extends Values[Name] ? Name : never }[keyof Values];
type Loosened<Values> = Omit<Values, Optional<Values>> & Partial<Pick<Values, Optional<Values>>>;

/** What a caller gives for these fields. */
export type Given<Declared extends Fields> = Loosened<{ [Name in keyof Declared]: z.input<Shape<Declared>[Name]> }>;
/** What a job's function takes: one text may stand for a list. */
export type Asked<Request> = {
  [Name in keyof Request]: Request[Name] | (Request[Name] extends readonly (infer Item)[] | undefined ? Item : never);
};
/** What is given, after its check, with the defaults filled in. */
export type Checked<Declared extends Fields> = Loosened<{ [Name in keyof Declared]: z.output<Shape<Declared>[Name]> }>;

/** One thing that a user can ask for. */
export interface RequestKind<Declared extends Fields = Fields> {
  /** `experiment`, `train` and so on. */
  readonly kind: string;
  /** The command of `mlee` that asks for it. */
  readonly command: string;
  readonly fields: Declared;
}

function withoutUrlSecrets(value: unknown): unknown {
  if (typeof value === "string") return withoutSecrets(value);
  return Array.isArray(value) ? value.map(withoutUrlSecrets) : value;
}

function problemWith({ kind, fields }: RequestKind, issue: z.core.$ZodIssue, given: Record<string, unknown>): string {
  if (issue.code === "unrecognized_keys") {
    const hint = didYouMean(issue.keys[0], Object.keys(fields)) || ` There are ${listOf(Object.keys(fields))}.`;
    return `${kind}: there is no setting ${quote(issue.keys[0])}.${hint}`;
  }
  const name = String(issue.path[0]);
  const found = given[name] === undefined ? "nothing" : showValue(withoutUrlSecrets(given[name]));
  return `${kind}: ${name} must be ${expectedOf(fields[name])}, got ${found}`;
}

function isSet(value: unknown): boolean {
  return value !== undefined && value !== false;
}

/** Checks a request, from a program or from a file, and fills in its defaults. One text may stand for a list. */
export function checkRequest<Declared extends Fields>(of: RequestKind<Declared>, request: unknown): Checked<Declared> {
  const { kind = of.kind, version = VERSION, ...given } = { ...(request as Record<string, unknown>) };
  if (kind !== of.kind) throw new MleeError("usage", `expected a request of the kind "${of.kind}", got "${kind}"`);
  if (version !== VERSION) {
    throw new MleeError("input", `the request has version ${version}, but this release reads ${VERSION}; update mlee`);
  }
  const fields = Object.entries(of.fields);
  for (const [name, field] of fields) {
    if (typeof given[name] === "string" && shapeOf(field).isList) given[name] = [given[name]];
    if (Array.isArray(given[name]) && field.joins) given[name] = given[name].join();
    const rival = isSet(given[name]) && field.excludes?.find((other) => other !== name && isSet(given[other]));
    if (rival)
      throw new MleeError("usage", `${shapeOf(field).long} cannot be used with ${shapeOf(of.fields[rival]).long}`);
  }
  const checked = z
    .strictObject(Object.fromEntries(fields.map(([name, { schema }]) => [name, schema])))
    // Compiling a parser costs more than it saves on one request.
    .safeParse(given, { jitless: true });
  if (checked.success) return checked.data as Checked<Declared>;
  throw new MleeError("usage", problemWith(of, checked.error.issues[0], given));
}

/** `changes` laid over `request`. A field of the request that a change rules out is dropped. */
export function changedRequest<Request extends object>(
  { fields }: RequestKind,
  request: Request,
  changes: object,
): Request {
  const changed = Object.entries(changes).filter(([, value]) => value !== undefined);
  const excludes = (first: string, second: string): boolean => fields[first]?.excludes?.includes(second) ?? false;
  const kept = Object.entries(request).filter(([name]) =>
    changed.every(([other]) => !excludes(name, other) && !excludes(other, name)),
  );
  return Object.fromEntries([...kept, ...changed]) as Request;
}

/** The fields that say something: no defaults, no empty lists, and no secrets in URLs. */
function statedFields({ fields }: RequestKind, request: object): [string, Field, unknown][] {
  return Object.entries(fields).flatMap(([name, field]): [string, Field, unknown][] => {
    const value = (request as Record<string, unknown>)[name];
    const isOff = value === false && field.negated === undefined && shapeOf(field).default === undefined;
    if ([value ?? []].flat().length === 0 || isOff || value === shapeOf(field).default) return [];
    return [[name, field, field.file === undefined ? value : withoutUrlSecrets(value)]];
  });
}

/** A request as it is kept: plain JSON with its kind and version. It holds no password. */
export function storedRequest(of: RequestKind, request: object): Record<string, unknown> {
  const stated = statedFields(of, request).filter(([, { local }]) => !local);
  return { kind: of.kind, version: VERSION, ...Object.fromEntries(stated.map(([name, , value]) => [name, value])) };
}

function wordsFor(field: Field, value: unknown): string[] {
  const { long, short } = shapeOf(field);
  if (typeof value === "object") throw new MleeError("usage", "a command cannot name a table that is only in memory");
  const word = String(value);
  if (long === undefined) return [/^-./.test(word) ? `./${word}` : word];
  if (typeof value === "boolean") return [value ? long : long.replace(/^--(?!no-)/, "--no-")];
  // A value that starts with a dash could be taken for a flag.
  if (/^-./.test(word)) return [`${long}=${word}`];
  return [short !== undefined && (field.names ?? field.file) !== undefined ? short : long, word];
}

/** The words of the command that asks for the same, a list for each argument and flag. */
export function commandWords(of: RequestKind, request: object): string[][] {
  const parts = statedFields(of, request).flatMap(([, field, value]) =>
    [value].flat().map((each) => wordsFor(field, each)),
  );
  return [[of.command], ...parts];
}

/** The command that asks for the same, for a POSIX shell. With `wrap`, a long one takes several lines. */
export function commandOf(of: RequestKind, request: object, { wrap = false } = {}): string {
  const lines = ["mlee"];
  for (const part of commandWords(of, request).map((words) => words.map(shellWord).join(" "))) {
    if (wrap && lines[lines.length - 1].length + part.length >= LINE_WIDTH) lines.push(part);
    else lines[lines.length - 1] += ` ${part}`;
  }
  return lines.join(" \\\n  ");
}
