import { isMleeError, MleeError } from "@mlee/core-data";
import { didYouMean, messageOf, quote } from "@mlee/core-data/internal";
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { CommandEntry } from "./commands/entry.ts";
import { commands } from "./commands/index.ts";
import { withLongFlags } from "./metal-flags.ts";
import { note } from "./output.ts";

const BAD_USAGE_OR_INPUT = 2;

/** The command with all its options, ready to parse or to print its help. */
export async function buildCommand(entry: CommandEntry): Promise<Command> {
  const command = new Command(`mlee ${entry.name}`)
    .description(`${entry.summary[0].toUpperCase()}${entry.summary.slice(1)}.`)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "mlee:")) })
    .showHelpAfterError(`"mlee help ${entry.name}" lists the options.`)
    .addHelpText("afterAll", `\nmlee ${manifest.version}`);
  (await entry.load()).define(command);
  if (!command.options.some(({ short, long }) => short === "-d" || long === "--debug")) {
    command.option("-d, --debug", "show the stack trace of an error");
  }
  return command;
}

function unknownCommand(name: string): MleeError {
  const names = commands.flatMap((command) => [command.name, ...(command.aliases ?? [])]);
  const hint = didYouMean(name, names) || (/[./]/.test(name) ? ` To compare learners on it: mlee run ${name}` : "");
  return new MleeError("usage", `there is no command ${quote(name)}.${hint || ' "mlee --help" lists them.'}`);
}

function report(error: unknown, debug: boolean): void {
  // The system's errors, such as a full disk, explain themselves.
  const expected = isMleeError(error) || (error instanceof Error && "syscall" in error);
  const advice = expected || debug ? "" : " (this may be a fault in mlee; -d shows where)";
  note(`mlee: ${messageOf(error)}${advice}`);
  if (debug) console.error(error);
}

/** Runs a command, and turns whatever goes wrong into a message and an exit code. */
export async function execute(entry: CommandEntry | string, args: readonly string[]): Promise<void> {
  let command: Command | undefined;
  try {
    if (typeof entry === "string") throw unknownCommand(entry);
    command = await buildCommand(entry);
    await command.parseAsync(withLongFlags(command, args), { from: "user" });
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (!(error instanceof CommanderError)) report(error, command?.opts().debug === true);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_USAGE_OR_INPUT;
  }
}
