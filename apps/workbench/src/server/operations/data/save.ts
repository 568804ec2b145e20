import { countOf } from "@mlee/core-data/text";
import { listFormats, writeDataset } from "@mlee/formats";
import { filterRequest } from "@mlee/jobs";
import { shownInput, shownTable } from "@mlee/jobs/steps";
import { z } from "zod";
import type { Folder } from "../../files/folder.ts";
import { defineJob, defineQuery } from "../../operation.ts";
import { commandOn, savingInputs, shellLine } from "../../requests.ts";

/** A C4.5 database is two files, whichever of them is named. */
function checkC45Files(folder: Folder, path: string, overwrite: boolean): void {
  const [, stem, part = "data", gzip = ""] = /^(.*?)(?:\.(?:(data|test|prune)|names)(\.gz)?)?$/is.exec(path) ?? [];
  for (const file of [`${stem}.${part}${gzip}`, `${stem}.names`]) folder.forWriting(file, overwrite);
}

export const saveData = defineJob({
  page: "data",
  input: z.object({
    ...savingInputs,
    /** By default, that of the extension. */
    format: z.enum(listFormats().map(({ name }) => name)).optional(),
  }),
  title: ({ path }) => `Saving ${path}`,
  async run({ format, overwrite, ...input }, { folder, workspace, onNote }) {
    const path = folder.forWriting(input.path, overwrite);
    const c45 = listFormats().find(({ name }) => name === "c45")?.extensions ?? [];
    const hasC45Name = c45.some((extension) => path.toLowerCase().replace(/\.gz$/, "").endsWith(extension));
    if (format === undefined ? hasC45Name : format === "c45") checkC45Files(folder, path, overwrite);
    const table = shownTable(workspace());
    await writeDataset(table, path, { format, onNote });
    return { view: undefined, headline: `Saved ${countOf(table.rowCount, "row")} to ${path}` };
  },
});

/** The command that makes the table as it is shown. */
export const dataCommand = defineQuery({
  input: z.object({}),
  run(_, { workspace }): string {
    const input = shownInput(workspace());
    if (input.before.length > 0 && input.request.task === undefined) return shellLine(input.before);
    return commandOn(input, filterRequest, { ...input.request, filters: ["identity"] });
  },
});
