// A fold as row numbers in tables that travel apart from it.
import { isDeepStrictEqual } from "node:util";
import { type Dataset, messageOf, selectRows, tiesOf, withWeights } from "@mlee/core-data";
import { trainingOrder } from "@mlee/evaluation";
import type { FoldData } from "@mlee/runner";
import { z } from "zod";
import { count, floats, integers, malformed } from "./codec.ts";

const rowsSchema = z.object({
  view: integers.optional(),
  weights: floats.optional(),
  groups: integers.optional(),
  times: floats.optional(),
});
export const foldSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("listed"), train: rowsSchema, test: rowsSchema }),
  // It trains on all other labelled rows, in the order that the seed gives. So leave-one-out sends one number a fold.
  z.object({
    kind: z.literal("rest"),
    test: integers,
    seed: z.union([z.int(), z.literal("norand")]),
    repeat: count,
    fold: count,
  }),
]);
export type FoldRows = z.infer<typeof foldSchema>;

function storedRowCount({ columns: [first], view, rowCount }: Dataset): number {
  if (first === undefined)
    return view === undefined ? rowCount : view.reduce((rows, row) => Math.max(rows, row + 1), 0);
  return first.kind === "sparse" ? first.length : first.values.length;
}

/** All the stored rows behind `data`, with the weights that the fold gives them. */
export function tableBehind(data: Dataset, { train, test }: FoldData): Dataset {
  const table = {
    ...data,
    view: undefined,
    weights: undefined,
    groups: undefined,
    times: undefined,
    rowCount: storedRowCount(data),
  };
  const parts = [train, test].filter((part) => part.columns === data.columns && part.weights !== undefined);
  if (parts.length === 0) return table;
  const all = new Float64Array(table.rowCount).fill(1);
  for (const { view, weights = [] } of parts)
    for (const [at, weight] of weights.entries()) all[view?.[at] ?? at] = weight;
  return withWeights(table, all);
}

function listedRows(table: Dataset, { view, weights, ...ties }: z.infer<typeof rowsSchema>): Dataset {
  const unweighted = withWeights(table, undefined);
  const rows = withWeights(view === undefined ? unweighted : selectRows(unweighted, view), weights);
  return { ...rows, ...tiesOf({ ...ties, rowCount: rows.rowCount }) };
}

function build(rows: FoldRows, tables: FoldData): FoldData {
  if (rows.kind === "listed") {
    return { train: listedRows(tables.train, rows.train), test: listedRows(tables.test, rows.test) };
  }
  const order = trainingOrder(tables.train, { ...rows, train: undefined }, rows.seed);
  return { train: selectRows(tables.train, order), test: selectRows(tables.test, rows.test) };
}

export function foldFrom(rows: FoldRows, tables: FoldData): FoldData {
  try {
    return build(rows, tables);
  } catch (error) {
    throw malformed("the fold", messageOf(error));
  }
}

function haveSameRows(a: Dataset, b: Dataset): boolean {
  return isDeepStrictEqual([a.view, a.weights, tiesOf(a)], [b.view, b.weights, tiesOf(b)]);
}

/** The short form is used only if it gives back exactly this fold, which it does not if the data is itself a view or has ties. */
export function describeFold({ train, test, rest }: FoldData, tables: FoldData): FoldRows {
  if (rest !== undefined && test.view !== undefined) {
    const short = { kind: "rest", test: test.view, ...rest } as const;
    const rebuilt = build(short, tables);
    if (haveSameRows(rebuilt.train, train) && haveSameRows(rebuilt.test, test)) return short;
  }
  return {
    kind: "listed",
    train: { view: train.view, weights: train.weights, ...tiesOf(train) },
    test: { view: test.view, weights: test.weights },
  };
}
