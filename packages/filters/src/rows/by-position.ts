import { dropRows, option, shuffleRows, sliceRows } from "@mlee/core-data";
import { readRange } from "../shared/choose.ts";
import { OWN_DRAWS, randomFor, SEED_OPTION } from "../shared/draws.ts";
import { AMOUNT, EMPTY_TEXT, UNSUPERVISED_ROWS } from "../shared/options.ts";
import { defineRowFilter, INVERT_ROWS } from "./row-filter.ts";

/** Puts the training rows in a random order. */
export const shuffle = defineRowFilter({
  name: "shuffle",
  aliases: [`${UNSUPERVISED_ROWS}.Randomize`],
  summary: "Puts the rows in a random order",
  differences: [OWN_DRAWS],
  options: { seed: SEED_OPTION },
  learns: false,
  change: (train, { seed }, context) => shuffleRows(train, { random: randomFor(context, seed) }),
});

/** Drops the training rows in a range. */
export const removeRows = defineRowFilter({
  name: "remove-rows",
  aliases: [{ name: `${UNSUPERVISED_ROWS}.RemoveRange`, defaults: () => ({ rows: "first-last" }) }],
  summary: "Drops the rows in a range",
  options: {
    rows: option(EMPTY_TEXT, { flag: "-R", help: "rows to drop, counted from 1, as in first-10,25" }),
    invert: INVERT_ROWS,
  },
  learns: false,
  change: (train, { rows, invert }) =>
    dropRows(train, readRange("remove-rows", "rows", rows, train.rowCount, { invert, noun: "row" })),
});

/** Drops a share of the training rows, from the top. */
export const removePercentage = defineRowFilter({
  name: "remove-percentage",
  aliases: [`${UNSUPERVISED_ROWS}.RemovePercentage`],
  summary: "Drops a percentage of the rows, from the top",
  options: {
    percent: option(AMOUNT.max(100).default(50), { flag: "-P", help: "the percentage to drop" }),
    invert: INVERT_ROWS,
  },
  learns: false,
  change(train, { percent, invert }) {
    const cut = Math.round((train.rowCount * percent) / 100);
    return invert ? sliceRows(train, 0, cut) : sliceRows(train, cut);
  },
});
