import { adviseCommands } from "./advise/index.ts";
import { associateCommands } from "./associate/index.ts";
import { catalogueCommands } from "./catalogue/index.ts";
import { clusterCommands } from "./cluster/index.ts";
import { compareCommands } from "./compare/index.ts";
import { completionCommands } from "./completion/index.ts";
import { convertCommands } from "./convert/index.ts";
import type { CommandEntry } from "./entry.ts";
import { experimentCommands } from "./experiment/index.ts";
import { filterCommands } from "./filter/index.ts";
import { generateCommands } from "./generate/index.ts";
import { inspectCommands } from "./inspect/index.ts";
import { modelsCommands } from "./models/index.ts";
import { neighboursCommands } from "./neighbours/index.ts";
import { queueCommands } from "./queue/index.ts";
import { reportCommands } from "./report/index.ts";
import { scaffoldCommands } from "./scaffold/index.ts";
import { selectCommands } from "./select/index.ts";
import { tablesCommands } from "./tables/index.ts";
import { uiCommands } from "./ui/index.ts";

export const SECTIONS: Readonly<Record<string, readonly CommandEntry[]>> = {
  Experiments: [
    ...experimentCommands,
    ...compareCommands,
    ...reportCommands,
    ...adviseCommands,
    ...tablesCommands,
    ...queueCommands,
    ...uiCommands,
  ],
  Models: [...modelsCommands, ...clusterCommands, ...associateCommands],
  Data: [
    ...convertCommands,
    ...inspectCommands,
    ...filterCommands,
    ...selectCommands,
    ...neighboursCommands,
    ...generateCommands,
  ],
  Algorithms: [...catalogueCommands, ...scaffoldCommands],
  Shell: completionCommands,
};

export const commands: readonly CommandEntry[] = Object.values(SECTIONS).flat();

/** The manual writes some METAL programs with the ending `.pl`. */
export function findCommand(name: string): CommandEntry | undefined {
  return commands.find((command) => command.name === name || command.aliases?.includes(name.replace(/\.pl$/, "")));
}

export function overview(): string {
  const width = Math.max(...commands.map((command) => command.name.length));
  const line = ({ name, summary, aliases }: CommandEntry): string =>
    `  ${name.padEnd(width)}  ${summary}${aliases === undefined ? "" : ` (${aliases.join(", ")})`}`;
  return [
    "mlee: which learning algorithm is best for this table, and is the difference real?",
    "Usage: mlee COMMAND [options]\nStart with: mlee run your-table.csv",
    ...Object.entries(SECTIONS).map(([title, entries]) => [title, ...entries.map(line)].join("\n")),
    '"mlee help COMMAND" gives a command\'s options; "mlee --version" gives the version.\n',
  ].join("\n\n");
}
