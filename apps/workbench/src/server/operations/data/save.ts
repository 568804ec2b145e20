import { targetOf } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { listFormats, writeDataset } from "@mlee/formats";
import { z } from "zod";
import type { Folder } from "../../files/folder.ts";
import { defineJob, defineQuery } from "../../operation.ts";
import { shellLine } from "../../shell.ts";
import { shownInput } from "../../workspace/commands.ts";
import { tableOf } from "../../workspace/workspace.ts";

/** A C4.5 database is two files, whichever of them is named. */
function checkC45Files(folder: Folder, path: string, overwrite: boolean): void {
  const [, stem, part = "data", gzip = ""] = /^(.*?)(?:\.(?:(data|test|prune)|names)(\.gz)?)?$/is.exec(path) ?? [];
  for (const file of [`${stem}.${part}${gzip}`, `${stem}.names`]) folder.forWriting(file, overwrite);
}

export const saveData = defineJob({
  page: "data",
  input: z.object({
    path: z.string().min(1, "give the file a name"),
    /** By default, that of the extension. */
    format: z.enum(listFormats().map(({ name }) => name)).optional(),
    overwrite: z.boolean().default(false),
  }),
  title: ({ path }) => `Saving ${path}`,
  async run({ format, overwrite, ...input }, { folder, workspace, note }) {
    const path = folder.forWriting(input.path, overwrite);
    const c45 = listFormats().find(({ name }) => name === "c45")?.extensions ?? [];
    const hasC45Name = c45.some((extension) => path.toLowerCase().replace(/\.gz$/, "").endsWith(extension));
    if (format === undefined ? hasC45Name : format === "c45") checkC45Files(folder, path, overwrite);
    const table = tableOf(workspace());
    await writeDataset(table, path, { format, onNote: note });
    return { view: undefined, headline: `Saved ${countOf(table.rowCount, "row")} to ${path}` };
  },
});

/** The command that makes the table as it is shown. */
export const dataCommand = defineQuery({
  input: z.object({}),
  run(_, { workspace, setup }): string {
    const { before, data, task, table } = shownInput(workspace(), setup);
    if (task.includes("--task")) return shellLine(...before, ["filter", ...data, ...task, "-F", "identity"]);
    return before.length > 0 ? shellLine(...before) : shellLine(["convert", ...data, "--target", targetOf(table).name]);
  },
});
