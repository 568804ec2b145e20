import { type Dataset, MleeError, option, type Random, selectRows } from "@mlee/core-data";
import { ANY_TABLE, ANY_TABLE_WITH_CLASSES } from "../shared/capabilities.ts";
import { drawDistinct, OWN_DRAWS, randomFor, SEED_OPTION } from "../shared/draws.ts";
import {
  AMOUNT,
  COUNT,
  FULL_PERCENTAGE,
  ON,
  SUPERVISED_ROWS,
  switchOption,
  UNSUPERVISED_ROWS,
} from "../shared/options.ts";
import { allRows, defineRowFilter, rowsByClass } from "./row-filter.ts";

/** Beyond this, a mistyped percentage would exhaust the memory. */
const MAX_ROWS = 100_000_000;

/** `percent` of `count`, rounded down. */
export function shareOf(owner: string, count: number, percent: number): number {
  // The margin keeps 57.99999999999999 from becoming 57.
  const share = Math.floor((count * percent) / 100 + 1e-9);
  if (share <= MAX_ROWS) return share;
  throw new MleeError("usage", `${owner}: percent asks for ${share} rows, but at most ${MAX_ROWS} can be made`);
}

interface Stratum {
  readonly rows: ArrayLike<number>;
  /** How many rows it has in a sample of 100%. */
  readonly size: number;
}

function classStrata(data: Dataset, bias: number): Stratum[] {
  const groups = rowsByClass(data).filter((rows) => rows.length > 0);
  const even = groups.reduce((total, rows) => total + rows.length, 0) / groups.length;
  return groups.map((rows) => ({ rows, size: (1 - bias) * rows.length + bias * even }));
}

function drawAnew(rows: ArrayLike<number>, count: number, random: Random): Int32Array {
  return new Int32Array(count).map(() => rows[random.int(rows.length)]);
}

/** Draws a random sample of the training rows, from all of them or class by class. */
export const resample = defineRowFilter({
  name: "resample",
  aliases: [
    `${UNSUPERVISED_ROWS}.Resample`,
    { name: `${SUPERVISED_ROWS}.Resample`, defaults: () => ({ stratify: true }) },
  ],
  summary: "Draws a random sample of the rows, with the classes as they are or more even",
  differences: [OWN_DRAWS],
  options: {
    percent: option(FULL_PERCENTAGE, { flag: "-Z", help: "the sample's size, as a percentage of the rows" }),
    replace: option(ON, { switches: { "-no-replacement": false }, help: "a row may be drawn more than once" }),
    stratify: switchOption("draw each class's share apart, and leave out rows without a class"),
    bias: option(AMOUNT.max(1).default(0), {
      flag: "-B",
      help: "from 0, the classes' own shares, to 1, equal shares; above 0 it implies stratify",
    }),
    invert: switchOption("keep the rows that were not drawn; needs replace=false", "-V"),
    seed: SEED_OPTION,
  },
  check: ({ invert, replace }) => (invert && replace ? "invert needs replace=false (-no-replacement)" : undefined),
  capabilities: ({ stratify, bias }) => (stratify || bias > 0 ? ANY_TABLE_WITH_CLASSES : ANY_TABLE),
  change(train, { percent, replace, stratify, bias, invert, seed }, context) {
    const random = randomFor(context, seed);
    const strata = stratify || bias > 0 ? classStrata(train, bias) : [{ rows: allRows(train), size: train.rowCount }];
    const chosen = strata.flatMap(({ rows, size }) => {
      const count = shareOf("resample", size, percent);
      if (replace) return Array.from(drawAnew(rows, count, random));
      const { drawn, others } = drawDistinct(rows, count, random);
      return Array.from(invert ? others : drawn);
    });
    return selectRows(train, Int32Array.from(chosen).sort());
  },
});

/** Keeps a fixed number of training rows, each as likely as any other. */
export const reservoir = defineRowFilter({
  name: "reservoir",
  aliases: [`${UNSUPERVISED_ROWS}.ReservoirSample`],
  summary: "Keeps a fixed number of rows, drawn at random in one pass",
  citation: "Vitter (1985). Random sampling with a reservoir. ACM Transactions on Mathematical Software 11(1).",
  differences: [OWN_DRAWS],
  options: { size: option(COUNT.default(100), { flag: "-Z", help: "rows to keep" }), seed: SEED_OPTION },
  learns: false,
  change(train, { size, seed }, context) {
    const random = randomFor(context, seed);
    const kept = allRows(train).slice(0, size);
    for (let row = size; row < train.rowCount; row++) {
      const place = random.int(row + 1);
      if (place < size) kept[place] = row;
    }
    return selectRows(train, kept.sort());
  },
});
