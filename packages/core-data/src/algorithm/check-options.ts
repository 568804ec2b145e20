import { MleeError } from "../errors.ts";
import { listOf, quote, showValue } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Algorithm } from "./definition.ts";
import { allowedValues } from "./describe-option.ts";
import { isAlgorithm, type Option, type OptionSet } from "./option.ts";

function showGiven(given: unknown): string {
  if (typeof given === "function" && "kind" in given) return `${given.name} itself; call it, as ${given.name}()`;
  const definition = (given as Partial<Algorithm> | null)?.definition;
  return definition === undefined ? showValue(given) : `the ${definition.kind} ${definition.name}`;
}

function badValue(owner: string, name: string, option: Option, given: unknown): MleeError {
  const allowed = allowedValues(option);
  if (given === undefined) return new MleeError("usage", `${owner}: give ${name}, which must be ${allowed}`);
  return new MleeError("usage", `${owner}: ${name} must be ${allowed}, got ${showGiven(given)}`);
}

export function findOption(owner: string, options: OptionSet, name: string): Option {
  if (Object.hasOwn(options, name)) return options[name];
  const names = Object.keys(options);
  const known = names.length === 0 ? " It has no options." : ` Its options are ${listOf(names, "and", Infinity)}.`;
  throw new MleeError("usage", `${owner}: there is no option ${quote(name)}.${didYouMean(name, names) || known}`);
}

function checkValue(owner: string, name: string, option: Option, given: unknown): unknown {
  if (option.type === "value") {
    const checked = option.schema.safeParse(given);
    if (checked.success) return checked.data;
  } else {
    const value = given ?? option.default?.();
    const members = option.type === "algorithm" ? [value] : value;
    if (Array.isArray(members) && members.length > 0 && members.every((member) => isAlgorithm(member, option.kind))) {
      return value;
    }
  }
  throw badValue(owner, name, option, given);
}

/** Every option with its given or default value. This is the only place where values are checked. */
export function checkOptions(
  owner: string,
  options: OptionSet,
  given: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new MleeError("usage", `${owner}: expected an object of options, got ${showValue(given)}`);
  }
  for (const name of Object.keys(given)) findOption(owner, options, name);
  const entries = Object.entries(options);
  return Object.fromEntries(entries.map(([name, option]) => [name, checkValue(owner, name, option, given[name])]));
}
