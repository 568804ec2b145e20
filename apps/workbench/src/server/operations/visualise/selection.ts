// The page sends the region and not its rows, since it has only a sample of them.
import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { chooseRows, shownTable } from "@mlee/jobs/steps";
import { z } from "zod";
import { marksOf } from "../../../shared/region.ts";
import { defineJob, defineQuery, type OperationContext } from "../../operation.ts";
import { plotColumnOf } from "./columns.ts";

const MAX_CORNERS = 5000;

const range = z.object({ from: z.number().optional(), to: z.number().optional() });
const corners = z.array(z.tuple([z.number(), z.number()]));
const selection = z.object({
  x: z.string(),
  y: z.string(),
  region: z.discriminatedUnion("kind", [
    z.object({
      kind: z.literal("outline"),
      points: corners.min(3).max(MAX_CORNERS),
      jitter: z.number().min(0).max(1),
    }),
    z.object({ kind: z.literal("ranges"), x: range, y: range }),
  ]),
});

function rowsIn({ x, y, region }: z.output<typeof selection>, context: OperationContext): number[] {
  const table = shownTable(context.workspace());
  const marks = marksOf(region, plotColumnOf(table, x), plotColumnOf(table, y));
  const rows: number[] = [];
  for (let row = 0; row < marks.length; row++) if (marks[row]) rows.push(row);
  return rows;
}

export const countSelection = defineQuery({
  input: selection,
  run: (input, context): number => rowsIn(input, context).length,
});

export const applySelection = defineJob({
  page: "data",
  input: selection.extend({ keep: z.boolean(), version: z.int() }),
  title: ({ keep }) => `${keep ? "Keeping" : "Dropping"} the selected rows`,
  async run({ keep, version, ...input }, context) {
    if (version !== context.tableVersion) {
      throw new MleeError("usage", "the table has changed since that region was selected; select it again");
    }
    const rows = rowsIn(input, context);
    if (rows.length === 0) throw new MleeError("usage", "the selection holds no row; select another region");
    const headline = `${keep ? "Kept" : "Dropped"} ${countOf(rows.length, "row")}.`;
    const workspace = context.workspace();
    const newFile = (): string => context.folder.ownTable("selections", workspace.source.name);
    const changed = await chooseRows(context.registry, workspace, rows, { keep, newFile });
    return { view: undefined, headline, workspace: changed };
  },
});
