import { MleeError } from "../errors.ts";
import type { Capabilities } from "./capabilities.ts";
import { checkOptions } from "./check-options.ts";
import type { OptionSet, OptionValues } from "./option.ts";

/**
 * What a flag means.
 * `option` alone: the word after the flag is that option's value, after `translate` if given. With `set`: the flag takes no word.
 * `only`: the flag chooses something that we offer in one way, so it is accepted with the words that ask for that way;
 * an empty list accepts a flag that takes no word.
 */
export type FlagRule =
  | { readonly option: string; readonly translate?: (text: string) => string | undefined }
  | { readonly option: string; readonly set: unknown }
  | { readonly only: readonly string[] | RegExp };

/** Another name for an algorithm, which may bring that name's own defaults and flags. */
export interface Alias<Values = Record<string, unknown>> {
  /** Give Weka's in full, as `weka.classifiers.trees.J48`; every tail of it, down to `J48`, then works too. */
  readonly name: string;
  readonly defaults?: () => Partial<Values>;
  /** Added to the definition's flags, and in place of those of the same name. */
  readonly flags?: Readonly<Record<string, FlagRule>>;
  /** Set when the name is that of another program, which this algorithm only resembles: what that program is. */
  readonly standsInFor?: string;
}

/** What every kind of algorithm declares. */
export interface Declaration<Options extends OptionSet> {
  readonly name: string;
  readonly aliases?: readonly (string | Alias<OptionValues<NoInfer<Options>>>)[];
  /** One line, for lists. */
  readonly summary: string;
  readonly citation?: string;
  /** Where it behaves otherwise than Weka's algorithm of the same name, a sentence each. */
  readonly differences?: readonly string[];
  readonly options?: Options;
  /** The values that `tune` tries if it is given none, as in `k=1..50:log weighting=none,inverse`. */
  readonly space?: string;
  /** Flags that the options do not declare. */
  readonly flags?: Readonly<Record<string, FlagRule>>;
  /** A function, if they depend on the options, as those of a wrapper do. */
  readonly capabilities: Capabilities | ((options: OptionValues<NoInfer<Options>>) => Capabilities);
  /** For rules between options: what is wrong, or undefined. */
  check?(options: OptionValues<NoInfer<Options>>): string | undefined;
}

/** An algorithm with its options chosen. */
export interface Algorithm<Kind extends string = string> {
  readonly definition: Definition<Kind>;
  readonly options: Readonly<Record<string, unknown>>;
  readonly capabilities: Capabilities;
}

/** An algorithm as a package exports it and a registry holds it. Call it with options to configure it. */
export interface Definition<
  Kind extends string = string,
  Configured extends Algorithm<Kind> = Algorithm<Kind>,
  Values = Record<never, unknown>,
> {
  (options?: Partial<Values>): Configured;
  readonly kind: Kind;
  readonly name: string;
  readonly aliases: readonly Alias[];
  readonly summary: string;
  readonly citation: string | undefined;
  readonly differences: readonly string[];
  readonly options: OptionSet;
  readonly space?: string;
  readonly flags: Readonly<Record<string, FlagRule>>;
}

const NAME = /^[A-Za-z][\w.+-]*$/;
/** A spec uses `as=` for the label. */
const RESERVED_OPTION = "as";

function flagsOf(options: OptionSet): Record<string, FlagRule> {
  const rules: Record<string, FlagRule> = {};
  for (const [name, option] of Object.entries(options)) {
    if (option.flag !== undefined) rules[option.flag] = { option: name, translate: option.translate };
    const switches = option.type === "value" ? option.switches : undefined;
    for (const [flag, set] of Object.entries(switches ?? {})) rules[flag] = { option: name, set };
  }
  return rules;
}

/** The ground of `defineLearner` and its kin. `bind` adds what this kind of algorithm can do once it is configured. */
export function defineAlgorithm<Kind extends string, Options extends OptionSet, Configured extends Algorithm<Kind>>(
  kind: Kind,
  declaration: Declaration<Options>,
  bind: (algorithm: Algorithm<Kind>, options: OptionValues<Options>) => Configured,
): Definition<Kind, Configured, OptionValues<Options>> {
  const { name, summary, citation, space, differences = [], capabilities: declared } = declaration;
  const options: OptionSet = declaration.options ?? {};
  if (typeof name !== "string" || !NAME.test(name)) {
    throw new MleeError("usage", `the name of a ${kind} must be one word that starts with a letter, got "${name}"`);
  }
  if (Object.hasOwn(options, RESERVED_OPTION)) {
    throw new MleeError("usage", `${name}: "${RESERVED_OPTION}" names a label in specs; call the option otherwise`);
  }
  const configure = (given: Partial<OptionValues<Options>> = {}): Configured => {
    const values = checkOptions(name, options, given) as OptionValues<Options>;
    const problem = declaration.check?.(values);
    if (problem !== undefined) throw new MleeError("usage", `${name}: ${problem}`);
    const capabilities = typeof declared === "function" ? declared(values) : declared;
    return bind({ definition: definition as Definition<Kind>, options: values, capabilities }, values);
  };
  const aliases = (declaration.aliases ?? []).map((alias) => (typeof alias === "string" ? { name: alias } : alias));
  const flags = { ...flagsOf(options), ...declaration.flags };
  // A function's own `name` is read-only, so it cannot be assigned with the rest.
  Object.defineProperty(configure, "name", { value: name });
  const definition = Object.assign(configure, { kind, aliases, summary, citation, differences, options, space, flags });
  return definition as Definition<Kind, Configured, OptionValues<Options>>;
}

/** Tells definitions from a module's other exports. */
export function isDefinition(value: unknown): value is Definition {
  return typeof value === "function" && "kind" in value && "aliases" in value && "flags" in value;
}

/** An algorithm, and all that are nested in its options. */
export function nestedAlgorithms(algorithm: Algorithm): Algorithm[] {
  const nested = Object.entries(algorithm.definition.options).flatMap(([name, { type }]) =>
    type === "value" ? [] : ([algorithm.options[name] ?? []].flat() as Algorithm[]),
  );
  return [algorithm, ...nested.flatMap(nestedAlgorithms)];
}
