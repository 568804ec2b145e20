import type { ZodType } from "zod";
import type { Algorithm, Definition } from "./definition.ts";

/** How an option is explained, and how Weka's flags reach it. */
export interface OptionNotes<Value> {
  /** A phrase in lower case: "neighbours that vote". */
  readonly help: string;
  /** Weka's flag, followed by a value: `-K 3`. */
  readonly flag?: string;
  /** Weka's flags that take no value, with the value that each sets: `{ "-U": false }`. */
  readonly switches?: Readonly<Record<string, Value>>;
  /** Turns the text after `flag` into ours, where they differ: `-S 1` into "none". undefined refuses the text. */
  readonly translate?: (text: string) => string | undefined;
}

/** An option that holds a number, boolean or text, or a list of them. */
export interface ValueOption<Value = unknown> extends OptionNotes<Value> {
  readonly type: "value";
  readonly schema: ZodType<Value>;
}

/** An option that holds one other algorithm, or a list of them. */
export interface AlgorithmOption<Value = unknown> extends Omit<OptionNotes<Value>, "switches"> {
  readonly type: "algorithm" | "algorithms";
  /** "learner", "filter" and so on. */
  readonly kind: string;
  /** A function, so that nothing is configured when a module loads. Absent: the option must be given. */
  readonly default?: () => Value;
}

/** One setting of an algorithm. */
export type Option<Value = unknown> = ValueOption<Value> | AlgorithmOption<Value>;
/** An algorithm's options by name. */
export type OptionSet = Readonly<Record<string, Option>>;

/** The checked values of a set of options. */
export type OptionValues<Options extends OptionSet> = {
  readonly [Name in keyof Options]: Options[Name] extends ValueOption<infer Value>
    ? Value
    : Options[Name] extends AlgorithmOption<infer Value>
      ? Value
      : unknown;
};

/** Declares an option. Its value is a number, boolean or text, or a list of them; checks, help and forms come from `schema`. */
export function option<Value>(schema: ZodType<Value>, notes: OptionNotes<NoInfer<Value>>): ValueOption<Value> {
  return { type: "value", schema, ...notes };
}

type NestedNotes<Value> = Omit<AlgorithmOption<Value>, "type" | "kind">;

/** Declares an option that holds another algorithm: `algorithmOption<Learner>("learner", { flag: "-W", ... })`. */
export function algorithmOption<Nested extends Algorithm>(
  kind: Nested["definition"]["kind"],
  notes: NestedNotes<Nested>,
): AlgorithmOption<Nested> {
  return { type: "algorithm", kind, ...notes };
}

/** Declares an option that holds several algorithms. A spec repeats it: `vote member=c45 member=nb`. */
export function algorithmListOption<Nested extends Algorithm>(
  kind: Nested["definition"]["kind"],
  notes: NestedNotes<readonly Nested[]>,
): AlgorithmOption<readonly Nested[]> {
  return { type: "algorithms", kind, ...notes };
}

export function isAlgorithm(value: unknown, kind: string): value is Algorithm {
  return (value as { definition?: Definition } | null | undefined)?.definition?.kind === kind;
}
