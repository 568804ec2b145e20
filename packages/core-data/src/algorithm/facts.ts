import { unlessMleeError } from "../errors.ts";
import { optionWords } from "../spec/format.ts";
import type { Capabilities } from "./capabilities.ts";
import type { Definition } from "./definition.ts";
import { allowedValues, defaultValue } from "./describe-option.ts";

/** What help says of one option. */
export interface OptionFacts {
  readonly name: string;
  readonly help: string;
  readonly allowed: string;
  /** As a spec spells it. */
  readonly default: string | undefined;
  /** Weka's flags for it, such as `-K VALUE` or `-U (false)`. */
  readonly flags: readonly string[];
}

/** What `list` and `help` say of an algorithm, as plain data. */
export interface AlgorithmFacts {
  readonly kind: string;
  readonly name: string;
  readonly summary: string;
  readonly aliases: readonly string[];
  readonly standIns: readonly { readonly name: string; readonly standsInFor: string }[];
  readonly citation: string | undefined;
  readonly differences: readonly string[];
  /** With the default options; undefined if some option has no default. */
  readonly capabilities: Capabilities | undefined;
  readonly options: readonly OptionFacts[];
}

function flagsFor(definition: Definition, name: string): string[] {
  return Object.entries(definition.flags).flatMap(([flag, rule]) => {
    if (!("option" in rule) || rule.option !== name) return [];
    return "set" in rule ? `${flag} (${rule.set})` : `${flag} VALUE`;
  });
}

/** An algorithm's declaration as plain data, for help, lists and forms. */
export function factsOf(definition: Definition): AlgorithmFacts {
  const { kind, name, summary, aliases, citation, differences } = definition;
  return {
    kind,
    name,
    summary,
    aliases: aliases.filter((alias) => alias.standsInFor === undefined).map((alias) => alias.name),
    standIns: aliases.flatMap(({ name, standsInFor }) => (standsInFor === undefined ? [] : { name, standsInFor })),
    citation,
    differences,
    capabilities: unlessMleeError(() => definition().capabilities),
    options: Object.entries(definition.options).map(([name, option]) => ({
      name,
      help: option.help,
      allowed: allowedValues(option),
      default: optionWords(option, defaultValue(option), { brief: true }).join(" ") || undefined,
      flags: flagsFor(definition, name),
    })),
  };
}
