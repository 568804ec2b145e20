// Which rows belong together, and which come first.
import { codesOf, type Dataset, isQuantity, MleeError, numbersOf, toNominal } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { ordersRows, type Preparation } from "@mlee/preparation";
import type { DesignOptions } from "./design.ts";
import { attributeNamed, type PrepareOptions } from "./prepare-data.ts";

/** Groups and times, with the names of their columns. */
export type Ties = Pick<DesignOptions, "groups" | "times">;

function groupsOf(table: Dataset, group: string): { name: string; ids: Int32Array } {
  const index = attributeNamed("--group", group, table);
  return { name: table.attributes[index].name, ids: codesOf(toNominal(table, index), index) };
}

/** Where the rows are in the order of time, one that lacks its time has that of the row before it. */
function withoutGaps(times: Float64Array): Float64Array {
  let last = times.find(Number.isFinite) ?? NaN;
  return times.map((time) => {
    if (!Number.isNaN(time)) last = time;
    return last;
  });
}

function timesOf(table: Dataset, time: string): DesignOptions["times"] {
  const index = attributeNamed("--time", time, table);
  const attribute = table.attributes[index];
  if (isQuantity(attribute)) {
    const values = numbersOf(table, index);
    return { name: attribute.name, values: ordersRows(table, index) ? withoutGaps(values) : values };
  }
  const problem = `--time needs a date or a number, but ${quote(attribute.name)} is ${attribute.type}`;
  throw new MleeError("usage", `${problem}; --date and --date-format read a column as dates`);
}

/** The groups that `group` names, and the columns to ignore, since the learners are not to see that one. */
export function withoutGroup(
  table: Dataset,
  { group, target, ignore = [] }: Pick<PrepareOptions, "target" | "ignore"> & { readonly group?: string },
): { ignore: string[]; groups: DesignOptions["groups"] } {
  const groups = group === undefined ? undefined : groupsOf(table, group);
  if (groups !== undefined && groups.name === (target ?? table.attributes[table.target ?? -1]?.name)) {
    throw new MleeError("usage", `--group names the target ${quote(groups.name)}; group by another attribute`);
  }
  return { ignore: [...ignore, ...(groups === undefined ? [] : [groups.name])], groups };
}

/** What splits must respect: the given groups, or else the copies that preparation has found; and the order in time. */
export function tiesFor(
  table: Dataset,
  { groups: copies, time }: Pick<Preparation, "groups" | "time">,
  groups: DesignOptions["groups"],
): Ties {
  return {
    groups: groups ?? (copies && { name: "copies of rows", ids: copies }),
    times: time === undefined ? undefined : timesOf(table, time),
  };
}

/** The rows with those ties, so that a learner's inner folds respect them too. */
export function withTies(data: Dataset, { groups, times }: Ties): Dataset {
  return { ...data, ...(groups && { groups: groups.ids }), ...(times && { times: times.values }) };
}
