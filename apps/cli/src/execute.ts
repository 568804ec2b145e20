import { inspect } from "node:util";
import { isMleeError, MleeError, messageOf } from "@mlee/core-data";
import { didYouMean, quote } from "@mlee/core-data/text";
import { type Command, CommanderError } from "commander";
import { buildCommand } from "./build-command.ts";
import { type CommandEntry, commands } from "./commands/index.ts";
import { limitLingering } from "./exit.ts";
import { withLongFlags } from "./metal-flags.ts";
import { note } from "./output.ts";

const BAD_USAGE_OR_INPUT = 2;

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
  if (debug) note(inspect(error));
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
  limitLingering();
}
