// An option whose text is a spec of its own, as Weka's tokenisers and kernels are, without a new kind of algorithm.
import {
  type Algorithm,
  createRegistry,
  type Declaration,
  type Definition,
  defineAlgorithm,
  isMleeError,
  type OptionSet,
  type OptionValues,
  parseSpec,
  splitWords,
} from "@mlee/core-data";
import { ANY_TABLE } from "../shared/capabilities.ts";

const KIND = "filter";

interface Built<Result> extends Algorithm<typeof KIND> {
  readonly result: Result;
}

export type Choice<Result> = Definition<typeof KIND, Built<Result>>;

/** One name that the spec may start with, and what it makes of its options. */
export function choice<Result, Options extends OptionSet = Record<never, never>>(
  declaration: Pick<Declaration<Options>, "name" | "aliases" | "options" | "flags" | "check">,
  build: (options: OptionValues<Options>) => Result,
): Choice<Result> {
  const whole = { ...declaration, summary: declaration.name, capabilities: ANY_TABLE };
  return defineAlgorithm(KIND, whole, (algorithm, options) => ({ ...algorithm, result: build(options) }));
}

export interface NestedSpec<Result> {
  /** For a declaration's `check`. */
  problemWith(spec: string): string | undefined;
  read(spec: string): Result;
}

/** `choices` is called on first use, so that it costs nothing at start-up. */
export function nestedSpec<Result>(option: string, choices: () => readonly Choice<Result>[]): NestedSpec<Result> {
  let known: readonly Choice<Result>[] | undefined;
  const registry = (): ReturnType<typeof createRegistry> => {
    known ??= choices();
    return createRegistry(known);
  };
  const read = (spec: string): Result =>
    (parseSpec(registry(), KIND, spec).algorithm as Algorithm as Built<Result>).result;
  return {
    read,
    problemWith(spec: string): string | undefined {
      try {
        const name = splitWords(spec)[0]?.text ?? "";
        if (registry().find(KIND, name) === undefined) {
          return `${option} must start with one of ${known?.map((each) => each.name).join(", ")}, got "${name}"`;
        }
        read(spec);
        return undefined;
      } catch (error) {
        if (!isMleeError(error)) throw error;
        // "mlee help" does not know the nested names.
        return `${option}: ${error.message.replace(/; see "mlee help .*$/, "")}`;
      }
    },
  };
}
