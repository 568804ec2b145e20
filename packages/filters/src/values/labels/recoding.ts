// Every filter of labels is fitted to a list of recodings, and all are applied alike.

import { type Dataset, labelsOf, type NominalAttribute, option, type Schema } from "@mlee/core-data";
import { nameGiver, replaceEach } from "../../shared/assemble.ts";
import { lookUp, mapField } from "../../shared/map-column.ts";
import { asPositions, FIRST, LAST } from "../../shared/options.ts";

export interface Recoding {
  readonly index: number;
  readonly labels: readonly string[];
  /** The new code of each old one. */
  readonly codes: readonly number[];
}

export const FIRST_LABEL = option(FIRST, {
  flag: "-F",
  translate: asPositions,
  help: "a label: itself, a position such as #2, first or last",
});
export const SECOND_LABEL = option(LAST, { flag: "-S", translate: asPositions, help: "another label" });

/** The recoding in which each group of old codes becomes one label. A group of several is called what `nameOf` says. */
export function regroup(
  schema: Schema,
  index: number,
  groups: readonly (readonly number[])[],
  nameOf = (members: readonly string[]): string => members.join("_or_"),
): Recoding {
  const old = labelsOf(schema.attributes[index]);
  const codes = old.map(() => NaN);
  for (const [code, group] of groups.entries()) for (const member of group) codes[member] = code;
  const freeName = nameGiver(groups.filter((group) => group.length === 1).map(([code]) => old[code]));
  const labels = groups.map((group) =>
    group.length === 1 ? old[group[0]] : freeName(nameOf(group.map((code) => old[code]))),
  );
  return { index, labels, codes };
}

/** The recoding that declares `labels`, and turns old label `i` into `outcomes[i]`: by default, into itself. */
export function redeclare(
  schema: Schema,
  index: number,
  labels: readonly string[],
  outcomes = labelsOf(schema.attributes[index]),
): Recoding {
  const positions = new Map(labels.map((label, code) => [label, code]));
  return { index, labels, codes: outcomes.map((label) => positions.get(label) ?? NaN) };
}

export function applyRecodings(recodings: readonly Recoding[], rows: Dataset): Dataset {
  return replaceEach(rows, recodings, (data, { index, labels, codes }) => {
    const attribute = { ...(data.attributes[index] as NominalAttribute), values: labels };
    const isSame = codes.every((code, old) => code === old);
    return [isSame ? { attribute, column: data.columns[index] } : mapField(data, index, attribute, lookUp(codes))];
  });
}
