// From cut points to nominal attributes.

import { type Attribute, type Dataset, identityOf, type OptionValues, option } from "@mlee/core-data";
import { slotOf } from "@mlee/core-data/math";
import { z } from "zod";
import { type Field, replaceFields } from "../../shared/assemble.ts";
import { mapField } from "../../shared/map-column.ts";
import { rangeOptions, switchOption } from "../../shared/options.ts";

export const binOptions = {
  ...rangeOptions("discretise"),
  binary: switchOption("make an attribute of two labels for each cut", "-D"),
  numbered: switchOption("label bins B1of3 and so on, not by their ends", "-Y"),
  decimals: option(z.int().min(0).max(100).default(6), {
    flag: "-precision",
    help: "decimal places in labels; all are shown where these do not tell the cuts apart",
  }),
};

type BinOptions = OptionValues<typeof binOptions>;

/** The cuts, ascending, of each chosen attribute. */
export interface Binning {
  readonly indices: readonly number[];
  readonly cuts: readonly (readonly number[])[];
}

function binLabels(cuts: readonly number[], { numbered, decimals }: BinOptions): string[] {
  if (cuts.length === 0) return ["All"];
  if (numbered) return Array.from({ length: cuts.length + 1 }, (_, bin) => `B${bin + 1}of${cuts.length + 1}`);
  const rounded = cuts.map((cut) => Number(cut.toFixed(decimals)));
  const ends = new Set(rounded).size === cuts.length ? rounded : cuts;
  return [...ends.map((end, bin) => `(${ends[bin - 1] ?? "-inf"}-${end}]`), `(${ends.at(-1)}-inf)`];
}

export function applyBinning({ indices, cuts }: Binning, rows: Dataset, options: BinOptions): Dataset {
  return replaceFields(rows, indices, (data, index, at) => {
    const source = identityOf(data.attributes[index]);
    const binned = (name: string, ends: readonly number[]): Field => {
      const attribute: Attribute = {
        ...source,
        name,
        type: "nominal",
        values: binLabels(ends, options),
        ordered: true,
      };
      return mapField(data, index, attribute, (value) => (Number.isNaN(value) ? NaN : slotOf(ends, value)));
    };
    if (!options.binary || cuts[at].length === 0) return [binned(source.name, cuts[at])];
    return cuts[at].map((cut, place) => binned(`${source.name}_${place + 1}`, [cut]));
  });
}
