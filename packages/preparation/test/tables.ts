import { createRandom, fromRecords, toText, withTarget } from "@mlee/core-data";
import { prepare } from "../src/index.ts";

export const round = (value, decimals = 2) => Number(value.toFixed(decimals));

/** `count` records. `make` gets a seeded stream and the row's number. */
export function records(count, make, seed = 1) {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, row) => make(random, row));
}

/** Two measurements, and a class `y` that they tell with some noise. */
export function patient(random) {
  const [a, b] = [round(random.normal()), round(random.normal())];
  return { a, b, y: a + b + random.normal() > 0 ? "ill" : "well" };
}

export function table(rows, texts = []) {
  return withTarget(texts.reduce(toText, fromRecords(rows)), "y");
}

/** Each decision as its kind and columns. */
export function found(rows, settled = {}, texts = []) {
  return prepare(table(rows, texts), settled).decisions.map(({ kind, columns }) => [kind, ...columns].join(" "));
}

/** A table of patients with one more column in front, and maybe another target. */
export const withColumns = (make, count = 400, seed = 1) =>
  records(
    count,
    (random, row) => {
      const base = patient(random);
      const more = make(random, row, base);
      return { ...more, ...base, ...more };
    },
    seed,
  );

export const SEEDS = [1, 2, 3, 4, 5];
