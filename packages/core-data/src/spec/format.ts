import type { Algorithm } from "../algorithm/definition.ts";
import { defaultValue } from "../algorithm/describe-option.ts";
import type { Option } from "../algorithm/option.ts";
import { writeValue } from "./values.ts";
import { toWord } from "./words.ts";

/** How `formatSpec` writes. */
export interface SpecStyle {
  /** Leave out the options that have their default. A stored spec should not: defaults may change. */
  readonly brief?: boolean;
}

/** A value as it stands after `=` in a spec. */
export function valueWord(value: unknown): string {
  return toWord(writeValue(value));
}

/** An option's value as it stands after `=` in a spec: no word if it has none, several for a list of algorithms. */
export function optionWords(option: Option, value: unknown, style: SpecStyle = {}): string[] {
  if (value === undefined) return [];
  if (option.type === "value") return [valueWord(value)];
  const specs = ([value].flat() as Algorithm[]).map((nested) => formatSpec(nested, style));
  return specs.map((spec) => (spec.includes(" ") ? `(${spec})` : spec));
}

/** The spec that `parseSpec` reads back as the same algorithm. */
export function formatSpec({ definition, options }: Algorithm, style: SpecStyle = {}): string {
  const words = Object.entries(definition.options).flatMap(([name, option]) => {
    const inFull = (value: unknown): string => optionWords(option, value).join(" ");
    if (style.brief && inFull(options[name]) === inFull(defaultValue(option))) return [];
    return optionWords(option, options[name], style).map((word) => `${name}=${word}`);
  });
  return [definition.name, ...words].join(" ");
}

/** The spec for people, without the options that have their default. */
export function briefSpec(algorithm: Algorithm): string {
  return formatSpec(algorithm, { brief: true });
}
