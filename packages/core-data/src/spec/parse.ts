import { findOption } from "../algorithm/check-options.ts";
import type { Clusterer } from "../algorithm/clusterer.ts";
import type { Algorithm, Alias, FlagRule } from "../algorithm/definition.ts";
import { defaultValue } from "../algorithm/describe-option.ts";
import type { Filter } from "../algorithm/filter.ts";
import type { Learner } from "../algorithm/learner.ts";
import type { Option } from "../algorithm/option.ts";
import { type Registry, type RegistryEntry, withoutJavaPackage } from "../algorithm/registry.ts";
import { MleeError } from "../errors.ts";
import { listOf, quote } from "../text/phrases.ts";
import { readValue, writeValue } from "./values.ts";
import { splitWords, type Word, wholeText } from "./words.ts";

/** The contract of each kind of algorithm. A package that brings a new kind adds to it by declaration merging. */
export interface AlgorithmKinds {
  learner: Learner;
  filter: Filter;
  clusterer: Clusterer;
}

/** What a spec says: the configured algorithm and its label. */
export interface ParsedSpec<Configured = Algorithm> {
  readonly algorithm: Configured;
  /** `as=`, else the name as typed, without a Java package, followed by `-asuf`. */
  readonly label: string;
  /** Whether `as=` gave the label. */
  readonly labelled: boolean;
  readonly alias: Alias | undefined;
}

const MAX_NESTING = 32;

/** Weka prints these with every scheme. They steer its printing and its threads, and cannot change a prediction. */
const WEKA_HOUSEKEEPING: Readonly<Record<string, FlagRule>> = {
  "-batch-size": { only: /^\d+$/ },
  "-num-decimal-places": { only: /^\d+$/ },
  "-num-slots": { only: /^\d+$/ },
};

/** What the words after a name say. Texts are not yet checked; a switch's value is in `set`. */
interface Reading {
  readonly texts: Map<string, string[]>;
  readonly set: Map<string, unknown>;
  label?: string;
  suffix: string;
}

function refuseFlag(owner: string, flag: string, flags: Readonly<Record<string, FlagRule>>): MleeError {
  const known = Object.keys(flags).filter((name) => !Object.hasOwn(WEKA_HOUSEKEEPING, name));
  const offer = known.length === 0 ? "It takes no flags" : `It takes ${listOf(known, "and", Infinity)}`;
  return new MleeError("usage", `${owner}: the flag ${flag} is not implemented. ${offer}; see "mlee help ${owner}".`);
}

/** Empties `words` but for `as=` and `-asuf`: only the outermost algorithm has a label, wherever that is written. */
function takeAllButLabel(words: Word[]): Word[] {
  const all = words.splice(0);
  const isLabel = (word: Word, at: number): boolean =>
    word.key === "as" || word.source === "-asuf" || all[at - 1]?.source === "-asuf";
  words.push(...all.filter(isLabel));
  return all.filter((word, at) => !isLabel(word, at));
}

function readWords(owner: string, { definition, alias }: RegistryEntry, words: Word[]): Reading {
  const flags = { ...WEKA_HOUSEKEEPING, ...definition.flags, ...alias?.flags };
  const reading: Reading = { texts: new Map(), set: new Map(), suffix: "" };
  const add = (name: string, text: string): void => {
    const earlier = reading.texts.get(name);
    if (earlier === undefined) reading.texts.set(name, [text]);
    else earlier.push(text);
  };
  const valueAfter = (flag: string): string => {
    const word = words.shift();
    if (word === undefined) throw new MleeError("usage", `${owner}: ${flag} needs a value after it`);
    return wholeText(word);
  };
  const switches = new Map<string, string>();
  const setSwitch = (flag: string, name: string, value: unknown): void => {
    if (reading.set.has(name) && writeValue(reading.set.get(name)) !== writeValue(value)) {
      throw new MleeError("usage", `${owner}: ${switches.get(name)} and ${flag} both set ${name}; keep one`);
    }
    switches.set(name, flag);
    reading.set.set(name, value);
  };
  const readFlag = (flag: string, rule: FlagRule): void => {
    if ("set" in rule) return void setSwitch(flag, rule.option, rule.set);
    if ("only" in rule && !("test" in rule.only) && rule.only.length === 0) return;
    const text = valueAfter(flag);
    if ("only" in rule) {
      if ("test" in rule.only ? rule.only.test(text) : rule.only.includes(text)) return;
    } else {
      const translated = rule.translate === undefined ? text : rule.translate(text);
      if (translated !== undefined) return void add(rule.option, translated);
    }
    throw new MleeError("usage", `${owner}: ${flag} ${quote(text)} is not implemented; see "mlee help ${owner}"`);
  };
  // In Weka's form, all that follows `--` belongs to the algorithm that -W names.
  const passOnRest = (): void => {
    const rule = flags["-W"];
    const name = rule !== undefined && "option" in rule ? rule.option : undefined;
    const named = name === undefined || definition.options[name].type === "value" ? undefined : reading.texts.get(name);
    const rest = takeAllButLabel(words).map((word) => word.source);
    if (named !== undefined) named.push([named.pop(), ...rest].join(" "));
    else if (rest.length > 0) throw new MleeError("usage", `${owner}: "--" must follow -W and an algorithm's name`);
  };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const { key, text } = word;
    if (key === "as") reading.label = text;
    else if (key !== undefined) add(key, text);
    else if (text === "--") passOnRest();
    else if (text === "-asuf") reading.suffix = valueAfter(text);
    else if (Object.hasOwn(flags, text)) readFlag(text, flags[text]);
    else if (text.startsWith("-")) throw refuseFlag(owner, text, flags);
    else throw new MleeError("usage", `${owner}: expected option=value or a flag, found ${quote(text)}`);
  }
  return reading;
}

/** A full spec spells out an option's default, such as knn's distance, so that must be found also if it is not registered. */
function findEntry(registry: Registry, kind: string, name: string, within: Option | undefined): RegistryEntry {
  const registered = registry.find(kind, name);
  if (registered !== undefined) return registered;
  const defaults = within === undefined ? [] : ([defaultValue(within) ?? []].flat() as Algorithm[]);
  const definition = defaults.find((algorithm) => algorithm.definition.name === name)?.definition;
  return definition === undefined ? registry.get(kind, name) : { definition, alias: undefined };
}

function parseNested(registry: Registry, kind: string, spec: string, depth: number, within?: Option): ParsedSpec {
  if (depth > MAX_NESTING) throw new MleeError("usage", `a spec may nest at most ${MAX_NESTING} algorithms`);
  const [first, ...words] = splitWords(spec);
  if (first === undefined || first.key !== undefined) {
    throw new MleeError("usage", `a spec must start with the name of a ${kind}, got ${quote(spec)}`);
  }
  const entry = findEntry(registry, kind, first.text, within);
  const { definition, alias } = entry;
  const owner = withoutJavaPackage(first.text);
  const reading = readWords(owner, entry, words);
  const given: Record<string, unknown> = { ...alias?.defaults?.(), ...Object.fromEntries(reading.set) };
  for (const [name, texts] of reading.texts) {
    const option = findOption(owner, definition.options, name);
    if (option.type !== "algorithms" && (texts.length > 1 || reading.set.has(name))) {
      throw new MleeError("usage", `${owner}: ${name} is given twice; keep one`);
    }
    if (option.type === "value") given[name] = readValue(option, texts[0]);
    else {
      const nested = texts.map((text) => parseNested(registry, option.kind, text, depth + 1, option).algorithm);
      given[name] = option.type === "algorithm" ? nested[0] : nested;
    }
  }
  if (reading.label?.trim() === "") throw new MleeError("usage", `${owner}: as= needs a label after it`);
  const label = reading.label ?? owner + reading.suffix;
  return { algorithm: definition(given), label, labelled: reading.label !== undefined, alias };
}

/** Reads `knn k=5`, `bagging base=(c45 minLeaf=5) as=bag` or Weka's `weka.classifiers.trees.J48 -C 0.25 -M 2`. */
export function parseSpec<Kind extends keyof AlgorithmKinds>(
  registry: Registry,
  kind: Kind,
  spec: string,
): ParsedSpec<AlgorithmKinds[Kind]> {
  return parseNested(registry, kind, spec, 0) as ParsedSpec<AlgorithmKinds[Kind]>;
}
