// The commands' declarations as plain data: for completion, the manual and the record of what is promised.
import type { Argument, Option } from "commander";
import { buildCommand } from "./build-command.ts";
import { type CommandEntry, commands, SECTIONS } from "./commands/index.ts";
import { type Names, namesOf } from "./flag-values.ts";

/** What an argument, or the value of a flag, may be. */
export interface ValueFacts {
  readonly help: string;
  readonly choices: readonly string[] | undefined;
  readonly default: unknown;
  /** What it names, if that is one of a list which the registry or the formats give. */
  readonly names: Names | undefined;
}

export interface ArgumentFacts extends ValueFacts {
  readonly name: string;
  readonly required: boolean;
  readonly repeatable: boolean;
}

export interface FlagFacts extends ValueFacts {
  /** With its dashes, as is `short`. */
  readonly long: string;
  readonly short: string | undefined;
  /** What help calls its value; undefined for a switch. */
  readonly value: string | undefined;
  readonly valueOptional: boolean;
  readonly required: boolean;
  /** Its heading in the help, if it has one. */
  readonly group: string | undefined;
  /** Accepted, but not shown. */
  readonly hidden: boolean;
}

export interface CommandFacts {
  readonly name: string;
  readonly aliases: readonly string[];
  /** Its heading in "mlee --help". */
  readonly section: string | undefined;
  readonly summary: string;
  readonly arguments: readonly ArgumentFacts[];
  readonly flags: readonly FlagFacts[];
}

function valueFacts(declared: Argument | Option): ValueFacts {
  const { description: help, argChoices: choices, defaultValue } = declared;
  return { help, choices, default: defaultValue, names: namesOf(declared) };
}

function argumentFacts(argument: Argument): ArgumentFacts {
  return { name: argument.name(), required: argument.required, repeatable: argument.variadic, ...valueFacts(argument) };
}

function flagFacts(option: Option): FlagFacts {
  return {
    long: option.long ?? option.flags,
    short: option.short,
    value: /[<[](.*)[>\]]/.exec(option.flags)?.[1],
    valueOptional: option.optional,
    required: option.mandatory,
    group: option.helpGroupHeading?.replace(/:$/, ""),
    hidden: option.hidden,
    ...valueFacts(option),
  };
}

export async function describeCommand(entry: CommandEntry): Promise<CommandFacts> {
  const { name, aliases = [], summary } = entry;
  const command = await buildCommand(entry);
  // Commander keeps -h apart from the other options, and lists it only among the visible ones.
  const options = new Set([...command.options, ...command.createHelp().visibleOptions(command)]);
  return {
    name,
    aliases,
    section: Object.keys(SECTIONS).find((title) => SECTIONS[title].includes(entry)),
    summary,
    arguments: command.registeredArguments.map(argumentFacts),
    flags: [...options].map(flagFacts),
  };
}

/** Every command, in the order of "mlee --help". */
export function describeCommands(): Promise<CommandFacts[]> {
  return Promise.all(commands.map(describeCommand));
}
