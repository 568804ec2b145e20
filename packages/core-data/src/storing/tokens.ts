// Plain data as a flat list of tokens and back. Neither way recurses, so a deep tree cannot overflow the stack.
import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import { damaged } from "./layout.ts";
import { isTypedArray, type TypedArray } from "./typed-arrays.ts";

/**
 * One piece of a model file, for those who write it in another form. `key` is set inside an object or a dictionary
 * (an object without a prototype). `end` closes the innermost of those or of the arrays. A `reference` stands for an
 * earlier object, dictionary, array or typed array, which are counted from 0 in the order in which they start.
 */
export type StoredToken = { readonly key?: string } & (
  | { readonly type: "scalar"; readonly value: undefined | null | boolean | number | string }
  | { readonly type: "typed"; readonly value: TypedArray }
  | { readonly type: "object" | "dictionary" | "array" | "end" }
  | { readonly type: "reference"; readonly ordinal: number }
);

/** Beyond what can be sent to a thread, and so beyond any state that works. */
const MAX_DEPTH = 20_000;
const MAX_PATH_STEPS = 12;

type Container = Record<string | number, unknown>;

interface Visit {
  readonly container: Container;
  /** undefined for an array. */
  readonly keys: readonly string[] | undefined;
  readonly size: number;
  next: number;
}

function notPlain(what: string, visits: readonly Visit[]): MleeError {
  const steps = visits.slice(0, MAX_PATH_STEPS).map(({ keys, next }) => {
    if (keys === undefined) return `[${next - 1}]`;
    return /^[A-Za-z_$][\w$]*$/.test(keys[next - 1]) ? `.${keys[next - 1]}` : `[${quote(keys[next - 1])}]`;
  });
  const path = steps.join("").replace(/^\./, "") + (visits.length > MAX_PATH_STEPS ? "..." : "");
  const allowed = "objects, arrays, typed arrays, numbers, texts, booleans, null and undefined";
  return new MleeError("unsupported", `cannot save ${path}, which is ${what}; a state may hold only ${allowed}`);
}

function containerType(value: object, visits: readonly Visit[]): "object" | "dictionary" | "array" {
  if (visits.length >= MAX_DEPTH) throw notPlain(`nested more than ${MAX_DEPTH} deep`, visits);
  if (Array.isArray(value)) return "array";
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return "dictionary";
  // Not a comparison with Object.prototype, of which each frame or sandbox has its own.
  if (Object.getPrototypeOf(prototype) === null) return "object";
  throw notPlain(`an instance of ${value.constructor?.name || "a class"}`, visits);
}

/** Refuses what is not plain data, with its path. */
export function* tokensOf(root: object): Generator<StoredToken> {
  const ordinals = new Map<object, number>();
  const visits: Visit[] = [];
  const tokenOf = (value: unknown, key: string | undefined): StoredToken => {
    if (typeof value === "function" || typeof value === "symbol" || typeof value === "bigint") {
      throw notPlain(`a ${typeof value}`, visits);
    }
    if (typeof value !== "object" || value === null) return { key, type: "scalar", value: value as string };
    const ordinal = ordinals.get(value);
    if (ordinal !== undefined) return { key, type: "reference", ordinal };
    ordinals.set(value, ordinals.size);
    if (isTypedArray(value)) return { key, type: "typed", value };
    const type = containerType(value, visits);
    const keys = type === "array" ? undefined : Object.keys(value);
    visits.push({ container: value as Container, keys, size: (keys ?? (value as unknown[])).length, next: 0 });
    return { key, type };
  };
  yield tokenOf(root, undefined);
  for (let visit = visits.at(-1); visit !== undefined; visit = visits.at(-1)) {
    if (visit.next === visit.size) {
      visits.pop();
      yield { type: "end" };
    } else {
      const position = visit.next++;
      const key = visit.keys?.[position];
      yield tokenOf(visit.container[key ?? position], key);
    }
  }
}

function addMember(parent: object, key: string, value: unknown): void {
  if (Object.hasOwn(parent, key)) throw damaged(`the name ${quote(key)} is used twice in one object`);
  // Assigning to __proto__ would replace the object's prototype. It is a name like any other: a word, say.
  if (key !== "__proto__") (parent as Container)[key] = value;
  else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The value that well-nested tokens describe. */
export function assemble(tokens: Iterable<StoredToken>): unknown {
  const outermost: unknown[] = [];
  const open: object[] = [outermost];
  const started: object[] = [];
  const start = (token: StoredToken): unknown => {
    if (token.type === "scalar") return token.value;
    if (token.type === "reference") {
      if (token.ordinal < started.length) return started[token.ordinal];
      throw damaged("it refers to an object that it does not hold");
    }
    let value: object;
    if (token.type === "typed") value = token.value;
    else {
      if (open.length > MAX_DEPTH) throw damaged(`it is nested more than ${MAX_DEPTH} deep`);
      value = token.type === "array" ? [] : token.type === "object" ? {} : Object.create(null);
      open.push(value);
    }
    started.push(value);
    return value;
  };
  for (const token of tokens) {
    const parent = open[open.length - 1];
    if (token.type === "end") open.pop();
    else if (Array.isArray(parent)) parent.push(start(token));
    else addMember(parent, token.key ?? "", start(token));
  }
  return outermost[0];
}
