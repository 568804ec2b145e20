import { type OptionValues, option } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { chooseAttributes, NUMERIC } from "../shared/choose.ts";
import type { CellMap } from "../shared/map-column.ts";
import { INCLUDE_TARGET, rangeOptions, UNSUPERVISED } from "../shared/options.ts";
import { changeNumbers, NUMBER, OPTIONAL_NUMBER } from "./numbers.ts";

const REPLACEMENT = z.union([NUMBER, z.literal("missing")]).optional();

function fromJava(text: string): string {
  return text === "NaN" ? "missing" : text;
}

const cleanOptions = {
  ...rangeOptions("clean"),
  includeTarget: INCLUDE_TARGET,
  min: option(OPTIONAL_NUMBER, { flag: "-min", help: "minimum value allowed" }),
  belowMin: option(REPLACEMENT, {
    flag: "-min-default",
    translate: fromJava,
    help: "value for cells below min; min if absent",
  }),
  max: option(OPTIONAL_NUMBER, { flag: "-max", help: "maximum value allowed" }),
  aboveMax: option(REPLACEMENT, {
    flag: "-max-default",
    translate: fromJava,
    help: "value for cells above max; max if absent",
  }),
  near: option(OPTIONAL_NUMBER, { flag: "-closeto", help: "a value to look for, such as a code for no answer" }),
  tolerance: option(NUMBER.default(1e-6), { flag: "-closeto-tolerance", help: "distance that counts as near" }),
  whenNear: option(REPLACEMENT, {
    flag: "-closeto-default",
    translate: fromJava,
    help: "value for cells close to near; near itself if absent",
  }),
  decimals: option(z.int().min(-1).max(100).default(-1), {
    flag: "-decimals",
    help: "decimal places to round to; -1 for no rounding",
  }),
};

function cleaner(options: OptionValues<typeof cleanOptions>): CellMap {
  const { min = -Infinity, max = Infinity, near = NaN, tolerance, decimals } = options;
  const numberOf = (replacement: number | "missing"): number => (replacement === "missing" ? NaN : replacement);
  const belowMin = numberOf(options.belowMin ?? min);
  const aboveMax = numberOf(options.aboveMax ?? max);
  const whenNear = numberOf(options.whenNear ?? near);
  const factor = pow(10, decimals);
  const replaced: CellMap = (value) => {
    if (value < min) return belowMin;
    if (value > max) return aboveMax;
    return Math.abs(value - near) < tolerance ? whenNear : value;
  };
  return (cell) => {
    const value = replaced(cell);
    return decimals >= 0 && Number.isFinite(value * factor) ? Math.round(value * factor) / factor : value;
  };
}

/** Replaces values that are too small, too large or near a given one, then rounds: `clean near=-999 whenNear=missing`. */
export const clean = defineBuiltIn({
  name: "clean",
  aliases: [
    {
      name: `${UNSUPERVISED}.NumericCleaner`,
      defaults: () => ({ belowMin: -Number.MAX_VALUE, aboveMax: Number.MAX_VALUE, near: 0, whenNear: 0 }),
      flags: { "-include-class": { option: "includeTarget", set: true } },
    },
  ],
  summary: "Rounds numbers, and replaces those that are too small, too large or near a given value",
  options: cleanOptions,
  check: ({ min = -Infinity, max = Infinity }) => (min > max ? `min (${min}) must not exceed max (${max})` : undefined),
  streams: true,
  fit: (train, range) => chooseAttributes("clean", train, range, NUMERIC),
  apply: (indices, rows, options) => changeNumbers(rows, indices, () => cleaner(options)),
});
