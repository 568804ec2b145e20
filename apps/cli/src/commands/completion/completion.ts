// The script holds all its words, so the Tab key starts no process and loads no config file.

import { Argument, type Command } from "commander";
import { describeCommands } from "../../command-facts.ts";
import { collect } from "../../flag-values.ts";
import { loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { stdout } from "../../stdout.ts";
import { bashScript } from "./bash.ts";
import { fishScript } from "./fish.ts";
import { grammarOf } from "./grammar.ts";
import { zshScript } from "./zsh.ts";

const WRITERS = { bash: bashScript, zsh: zshScript, fish: fishScript };

const SWITCHING_ON = `
To switch it on:
  bash   in ~/.bashrc:                 eval "$(mlee completion bash)"
  zsh    in ~/.zshrc, after compinit:  eval "$(mlee completion zsh)"
  fish   mlee completion fish > ~/.config/fish/completions/mlee.fish`;

async function printScript(shell: keyof typeof WRITERS, { plugin, config = false }: SetupFlags): Promise<void> {
  // A shell may start in any folder, and must not run the config file or the plugins that it finds there.
  const registry = await loadRegistry({ plugin, config });
  stdout.write(WRITERS[shell](grammarOf(await describeCommands(), registry)));
}

export function define(command: Command): void {
  command
    .addArgument(new Argument("<shell>", "the shell to write for").choices(Object.keys(WRITERS)))
    .option("--plugin <name>", "also complete the algorithms of this npm package or file (repeatable)", collect)
    .option("--config <file>", "and those of this file's plugins (default: none is read)")
    .addHelpText("after", SWITCHING_ON)
    .action(printScript);
}
