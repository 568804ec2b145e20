import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { CommandEntry } from "./commands/index.ts";
import { note, stdout } from "./output.ts";

/** The command with all its options, ready to parse or to print its help. */
export async function buildCommand(entry: CommandEntry): Promise<Command> {
  const command = new Command(`mlee ${entry.name}`)
    .description(`${entry.summary[0].toUpperCase()}${entry.summary.slice(1)}.`)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      outputError: (text) => note(text.replace(/^error:/, "mlee:").trimEnd()),
    })
    .showHelpAfterError(`"mlee help ${entry.name}" lists the options.`)
    .helpOption("-h, --help", "show this help")
    .addHelpText("afterAll", `\nmlee ${manifest.version}`);
  (await entry.load()).define(command);
  if (!command.options.some(({ short, long }) => short === "-d" || long === "--debug")) {
    command.option("-d, --debug", "show the stack trace of an error");
  }
  return command;
}
