// What can follow what on a command line, in the terms that all shells share.
import { type Definition, type Registry, withoutJavaPackage } from "@mlee/core-data";
import { onOneLine } from "@mlee/core-data/text";
import { listFormats } from "@mlee/formats";
import manifest from "../../../package.json" with { type: "json" };
import type { CommandFacts, FlagFacts, ValueFacts } from "../../command-facts.ts";
import type { Names } from "../../flag-values.ts";
import { plural } from "../catalogue/kinds.ts";

export interface Word {
  readonly text: string;
  readonly help: string;
}

/** What completes a value: paths, or the list of words that has this key in `Grammar.lists`. */
export type Offer = "files" | "folders" | { readonly list: string };

export interface Flag extends Pick<FlagFacts, "long" | "short" | "help"> {
  /** undefined for a switch. */
  readonly value: { readonly name: string; readonly isOptional: boolean; readonly offer: Offer } | undefined;
}

export interface CommandGrammar {
  /** Its own name, and then its aliases. */
  readonly names: readonly string[];
  readonly flags: readonly Flag[];
  /** undefined if it takes none. */
  readonly arguments: Offer | undefined;
}

export interface Grammar {
  /** The programs besides mlee. Each is named after the command that it runs. */
  readonly bins: readonly string[];
  readonly commands: readonly CommandGrammar[];
  /** The list "command" has what may follow `mlee`. */
  readonly lists: ReadonlyMap<string, readonly Word[]>;
}

/** A plugin may call its algorithms anything, and shells expand the words of a list. */
const PLAIN_WORD = /^[\w.,+-]+$/;

const MAIN_FLAGS: readonly Word[] = [
  { text: "--help", help: "list the commands" },
  { text: "--version", help: "print the version" },
];

/** Weka's names too, without their packages. An algorithm's own name wins over another's alias. */
function algorithmWords(definitions: readonly Definition[]): Word[] {
  const aliases = definitions.flatMap(({ name, aliases }) =>
    aliases.map((alias) => ({ text: withoutJavaPackage(alias.name), help: `runs ${name}` })),
  );
  return [...definitions.map(({ name, summary }) => ({ text: name, help: summary })), ...aliases];
}

function commandWords(commands: readonly CommandFacts[]): Word[] {
  return commands.flatMap(({ name, aliases, summary }) => [name, ...aliases].map((text) => ({ text, help: summary })));
}

function wordsFor(names: Names, commands: readonly CommandFacts[], { definitions }: Registry): Word[] {
  switch (names) {
    case "topic":
      return [...commandWords(commands), ...algorithmWords(definitions)];
    case "kind":
      return definitions.map(({ kind }) => ({ text: plural(kind), help: "" }));
    case "format":
    case "writable-format":
      return listFormats()
        .filter(({ writable }) => writable || names === "format")
        .map(({ name, summary }) => ({ text: name, help: summary }));
    default:
      return algorithmWords(definitions.filter(({ kind }) => kind === names));
  }
}

function usable(words: readonly Word[]): Word[] {
  const byText = new Map<string, Word>();
  for (const { text, help } of words) {
    if (PLAIN_WORD.test(text) && !byText.has(text)) byText.set(text, { text, help: onOneLine(help) });
  }
  return [...byText.values()];
}

export function grammarOf(commands: readonly CommandFacts[], registry: Registry): Grammar {
  const lists = new Map([["command", usable([...commandWords(commands), ...MAIN_FLAGS])]]);
  const offerFor = (valueName: string, { choices, names }: ValueFacts, key: string): Offer => {
    const words = choices?.map((text) => ({ text, help: "" })) ?? (names && wordsFor(names, commands, registry));
    if (words === undefined) return valueName === "dir" ? "folders" : "files";
    const list = names ?? key;
    lists.set(list, usable(words));
    return { list };
  };
  const flagOf = (command: string, facts: FlagFacts): Flag => {
    const { long, short, help, value: name, valueOptional: isOptional } = facts;
    const value = name === undefined ? undefined : { name, isOptional, offer: offerFor(name, facts, command + long) };
    return { long, short, help, value };
  };
  return {
    bins: Object.keys(manifest.bin).filter((bin) => commands.some(({ aliases }) => aliases.includes(bin))),
    commands: commands.map(({ name, aliases, flags, arguments: [first] }) => ({
      names: [name, ...aliases],
      flags: flags.filter(({ hidden }) => !hidden).map((flag) => flagOf(name, flag)),
      arguments: first && offerFor(first.name, first, `${name}-argument`),
    })),
    lists,
  };
}
