import { createRandom } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { found, patient, records, round, SEEDS, withColumns } from "./tables.ts";

const pick = (random, items) => items[random.int(items.length)];
const sorted = (row) => (row < 200 ? "ill" : "well");
const DAY = 86_400_000;
const day = (count) => new Date(Date.UTC(2021, 0, 1) + count * DAY);
const shuffled = (rows) => createRandom(9).shuffle(rows);

/** Each case adds columns to a table of patients, and must give the same decisions with every seed. */
function cases(list, texts = []) {
  test.each(list)("%s", (_, make, expected, arrange = (rows) => rows) => {
    for (const seed of SEEDS) expect(found(arrange(withColumns(make, 400, seed)), {}, texts)).toEqual(expected);
  });
}

cases([["a table that needs nothing", () => ({}), []]]);

describe("identifiers", () => {
  const graded = (random, value, middle) => (value + (middle / 4) * random.normal() > middle ? "ill" : "well");
  cases([
    ["a row number", (_, row) => ({ k: row, y: sorted(row) }), ["identifier k"]],
    ["under a misleading name", (_, row) => ({ score: row + 1, y: sorted(row) }), ["identifier score"]],
    ["shuffled", (_, row) => ({ k: row + 1, y: sorted(row) }), ["identifier k"], shuffled],
    ["with gaps", (random, row) => ({ k: 700 + 4 * row + random.int(4), y: sorted(row) }), ["identifier k"]],
    [
      "with gaps, shuffled",
      (random, row) => ({ k: 3 * row + random.int(3), y: sorted(row) }),
      ["identifier k"],
      shuffled,
    ],
    [
      "with wide gaps and a name",
      (random, row) => ({ caseNo: 50 * row + random.int(50), y: sorted(row) }),
      ["identifier caseNo"],
    ],
    [
      "with wide gaps, in a sorted table",
      (random, row) => ({ k: 20 * row + random.int(20), y: sorted(row) }),
      ["identifier k"],
    ],
    ["a range for each class", (_, row) => ({ k: row + (row < 200 ? 1000 : 7000), y: sorted(row) }), ["identifier k"]],
    [
      "with deleted rows, in a table that is mostly sorted",
      (_, row) => ({ k: 17 + Math.floor(1.2 * row), y: sorted(row % 11 ? row : 399 - row) }),
      ["identifier k"],
    ],
    [
      "that starts again for each class",
      (_, row) => ({ index: row % 310, y: row < 310 ? "ill" : "well" }),
      ["identifier index"],
    ],
    ["a sweep for each class", (_, row) => ({ k: row % 200, y: sorted(row) }), []],
    ["a sweep in steps of 1", (random, row) => ({ k: row, y: round(row / 50 + random.normal()) }), []],
    ["a long number", (random) => ({ k: 40_000_000 + random.int(5e7) }), ["identifier k"]],
    [
      "a hash",
      (random) => ({
        k: random
          .int(2 ** 40)
          .toString(16)
          .padStart(11, "x"),
      }),
      ["identifier k"],
    ],
    ["a sorted measurement", (random, row) => ({ k: 12 * row + random.int(12), y: graded(random, row, 200) }), []],
    ["a densely sorted one", (random, row) => ({ k: 2 * row + random.int(2), y: graded(random, row, 200) }), []],
    ["a dose in steps of 1", (random, row) => ({ dose: row + 1, y: graded(random, row, 200) }), []],
    ["a year", (_, row) => ({ k: 1620 + row }), []],
    ["a price", (random) => ({ k: Math.round(2e5 * Math.exp(random.normal() / 2)) }), []],
    ["seconds since 1970", (random) => ({ k: 1.6e9 + random.int(3e7) }), []],
  ]);
  const word = (random) => random.int(36 ** 5).toString(36);
  cases([["a name", (random) => ({ k: `${word(random)} ${word(random)} ${word(random)}` }), ["identifier k"]]], ["k"]);
  cases(
    [["text is none", (random) => ({ k: `my ${word(random)} is ${pick(random, ["bad", "fine"])}` }), ["text k"]]],
    ["k"],
  );

  test("a short run of weights, sorted by size, is none", () => {
    const weights = [10, 40, 80].flatMap((start) => records(9, (_, at) => ({ k: start + at, y: `from ${start}` })));
    expect(found(weights)).toEqual([]);
  });
});

describe("the target under other names", () => {
  const amount = (random, { a }) => round(100 + 20 * a + 10 * random.normal());
  const numeric = (make) => (random, _, base) => {
    const y = amount(random, base);
    return { k: make(y, random), y };
  };
  const isIll = ({ y }) => y === "ill";
  cases([
    ["relabelled", (_, __, base) => ({ k: isIll(base) ? "yes" : "no" }), ["leak k"]],
    [
      "as numbers with gaps",
      (random, _, base) => ({ k: random.next() < 0.1 ? null : Number(isIll(base)) }),
      ["leak k"],
    ],
    ["with a word for gaps", (_, row, base) => ({ k: row % 20 ? base.y[0] : "unknown" }), ["leak k"]],
    ["present for one class only", (random, _, base) => ({ k: isIll(base) ? random.int(9) : null }), ["leak k"]],
    [
      "the score that the class was cut from",
      (random, _, base) => {
        const k = amount(random, base);
        return { k, y: k > 105 ? "pass" : "fail" };
      },
      ["leak k"],
    ],
    ["finer labels", (random, _, base) => ({ k: base.y + random.int(3) }), ["leak k"]],
    [
      "an amount that is 0 for one class",
      (random, _, base) => ({ k: isIll(base) ? 50 + random.int(9) : 0 }),
      ["leak k"],
    ],
    ["rescaled and rounded", numeric((y) => round(y / 2.54, 1)), ["leak k"]],
    ["negated, with gaps", numeric((y, random) => (random.next() < 0.05 ? null : 7 - y)), ["leak k"]],
    ["its logarithm", numeric((y) => round(Math.log(y), 4)), ["leak k"]],
    ["binned into labels", numeric((y) => (y < 90 ? "low" : y < 115 ? "mid" : "high")), ["leak k"]],
    ["binned into numbers", numeric((y) => Math.floor(y / 10)), ["leak k"]],
    [
      "a label that agrees in 98% of the rows",
      (_, row, base) => ({ k: isIll(base) === row % 50 > 0 ? "yes" : "no" }),
      [],
    ],
    [
      "a measurement that parts the classes widely",
      (random, _, base) => ({ k: round(random.normal() + 12 * isIll(base)) }),
      [],
    ],
    ["a close estimate", numeric((y, random) => round(y + 0.3 * random.normal())), []],
    [
      "groups that lie far apart",
      (random) => {
        const k = random.int(2);
        return { k: `g${k}`, y: round(50 * k + random.normal()) };
      },
      [],
    ],
    [
      "two things that grow",
      (random, row) => ({ k: round(row ** 1.5 + random.next() / 2), y: round(10 * row + 9 * random.next()) }),
      [],
    ],
  ]);

  test("is left out of a short table, unless it is the only thing to learn from", () => {
    const rows = records(40, (random, row) => ({ k: `k${row % 3}`, a: random.int(9), y: `y${row % 3}` }));
    expect(found(rows)).toEqual(["formula k"]);
    for (const seed of SEEDS)
      expect(found(withColumns((_, __, base) => ({ k: Number(isIll(base)) }), 70, seed))).toEqual(["leak k"]);
  });

  test("does not turn up by chance among many columns of few rows", () => {
    const noise = (random) =>
      Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [`g${at}`, at % 2 ? random.int(2) : random.normal()]));
    expect(found(records(16, (random, row) => ({ ...noise(random), y: `c${row % 2}` })))).toEqual([]);
    expect(found(records(30, (random) => ({ ...noise(random), y: round(random.normal()) })))).toEqual([]);
  });
});

describe("formulas", () => {
  const of = (formula) => (random) => {
    const [p, q, r] = [round(5 + 40 * random.next()), 1 + random.int(9), round(0.3 * random.next())];
    return { p, q, r, y: formula(p, q, r, random) };
  };
  const items = (random) => Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`q${at}`, random.int(5)]));
  cases([
    ["a sum", of((p, q) => round(p + q)), ["formula p q"]],
    ["a weighted sum, rounded", of((p, q) => Math.round(2.7 * p - 8 * q + 90)), ["formula p q"]],
    ["a product", of((p, q) => round(p * q)), ["formula p q"]],
    ["a product with a discount", of((p, q, r) => round(p * q * (1 - r))), ["formula p q r"]],
    ["a product and a sum", of((p, q, r) => round(p * q + 100 * r)), ["formula p q r"]],
    ["a ratio", of((p, q) => round(p / (q + 0) ** 2, 3)), ["formula p q"], (rows) => rows.filter(({ q }) => q > 4)],
    [
      "a small difference",
      (random) => {
        const [p, y] = [random.int(9000), random.int(40)];
        return { p, q: p + y, y };
      },
      ["formula p q"],
    ],
    [
      "days between dates",
      (random) => {
        const [p, y] = [random.int(900), random.int(40)];
        return { p: day(p), q: day(p + y), y };
      },
      ["formula p q", "dates p q"],
    ],
    [
      "a total of items",
      (random) => {
        const all = items(random);
        return { ...all, y: Object.values(all).reduce((a, b) => a + b) };
      },
      ["formula q0 q1 q2 q3 q4 q5 q6 q7 q8"],
    ],
    [
      "a sum with a term that is mostly 0",
      (random) => {
        const [p, q, r] = [random.int(90), random.int(90), random.next() < 0.02 ? 5 : 0];
        return { p, q, r, y: p + q + r };
      },
      ["formula p q r"],
    ],
    ["the sign of a difference", of((p, q) => (p - q > 20 ? "gain" : "loss")), ["formula p q"]],
    ["grades of a ratio", of((p, q) => (p / q > 8 ? "dear" : p / q > 3 ? "fair" : "cheap")), ["formula p q"]],
    [
      "a total of items that passes a mark",
      (random) => {
        const all = items(random);
        return { ...all, y: Object.values(all).reduce((a, b) => a + b) > 19 ? "high" : "low" };
      },
      ["formula q0 q1 q2 q3 q4 q5 q6 q7 q8"],
    ],
    ["the sign of a noisy difference", of((p, q, _, random) => (p - q + random.normal() > 20 ? "gain" : "loss")), []],
    ["a sum with a little noise", of((p, q, _, random) => round(p + q + 0.1 * random.normal())), []],
    [
      "a law over all inputs",
      (random, _, { a, b }) => {
        const p = round(random.normal());
        return { p, y: 3 * a - 2 * b + 0.5 * p };
      },
      [],
    ],
  ]);
});

describe("spellings", () => {
  const from =
    (...labels) =>
    (random) => ({ k: pick(random, labels) });
  cases([
    ["capitals and blanks", from("Paris", "paris", "PARIS ", "Rome"), ["spellings k"]],
    ["hyphens", from("full-time", "Full Time", "part_time"), ["spellings k"]],
    ["short words", from("NY", "ny", "CA", "ca"), ["spellings k"]],
    ["letters for the sexes", from("M", "m", "F", "f"), ["spellings k"]],
    ["ways to say yes", from("Y", "yes", "no", "N"), ["spellings k"]],
    ["in the target", (random, _, { y }) => ({ y: pick(random, [y, y.toUpperCase()]) }), ["spellings y"]],
    ["single letters", from("a", "A", "b", "B"), []],
    ["genotypes", from("AA", "Aa", "aa"), []],
    ["chess moves", from("Bb4", "bb4", "e4", "E4"), []],
    ["units", from("mW", "MW", "kW"), []],
    [
      "words that behave differently",
      (random, _, { a }) => ({ k: a > 0 ? "Polish" : pick(random, ["polish", "wax"]) }),
      [],
    ],
    ["classes that the inputs tell apart", (random, _, { a }) => ({ y: a + random.normal() > 0 ? "hEd" : "hed" }), []],
  ]);
});

describe("copies", () => {
  const some = (rows) => [...rows, ...rows.slice(0, 60)];
  const numbered = (rows) => rows.map((row, id) => ({ id, ...row }));
  const third = (random) => ({ c: round(random.normal()) });
  cases([
    ["of some rows", third, ["copies"], some],
    ["of all rows", third, ["copies"], (rows) => shuffled([...rows, ...rows])],
    ["that differ in an identifier", third, ["identifier id", "copies"], (rows) => numbered(some(rows))],
    [
      "that differ in a time",
      third,
      ["dates at", "copies"],
      (rows) => some(rows).map((row, at) => ({ at: day((at * 7919) % 1000), ...row })),
    ],
    [
      "rows of one site, whose target changes with time",
      (random, row) => ({ a: Math.sin(row % 50), b: Math.cos(row % 50), at: day(random.int(900)) }),
      ["dates at"],
    ],
    [
      "with their row number",
      (_, row) => ({ k: row, y: sorted(row) }),
      ["identifier k", "copies"],
      (rows) => [...rows, ...rows],
    ],
    [
      "of coarse rows",
      (random) => ({ a: random.int(40), b: random.int(4), c: random.int(9) }),
      ["copies"],
      (rows) => [...rows, ...rows, ...rows],
    ],
    ["coarse rows that repeat by nature", (random) => ({ a: random.int(12), b: random.int(4), c: random.int(9) }), []],
    [
      "those with a class that they decide",
      (random) => {
        const [a, b] = [random.int(20), random.int(12)];
        return { a, b, y: a > b ? "x" : "z" };
      },
      [],
    ],
    [
      "columns that depend on each other",
      (random) => {
        const a = random.int(25);
        return { a, b: 2 * a, c: a + random.int(3), y: a % 3 ? "x" : "z" };
      },
      [],
    ],
    ["one kind of row that is common", (_, row) => (row % 3 ? {} : { a: 0, b: 0, y: "well" }), []],
  ]);
});

describe("dates, labels and the target", () => {
  cases([
    ["rows in the order of a date", (_, row) => ({ k: day(row >> 1) }), ["dates k", "time k"]],
    ["roughly so", (random, row) => ({ k: day(row + random.int(5)) }), ["dates k", "time k"]],
    ["the latest first", (_, row) => ({ k: day(-row) }), ["dates k", "time k"]],
    [
      "dates as whole numbers",
      (_, row) => ({ k: Number(day(row).toJSON().slice(0, 10).replaceAll("-", "")) }),
      ["dates k", "time k"],
    ],
    ["seconds since 1970", (_, row) => ({ created_at: 1.6e9 + 5000 * row }), ["dates created_at", "time created_at"]],
    ["dates with gaps", (_, row) => ({ k: row % 12 ? day(row) : null }), ["dates k", "time k"]],
    ["dates in no order", (random) => ({ k: day(random.int(900)) }), ["dates k"]],
    ["sorted birthdays", (_, row) => ({ birth_date: day(row) }), ["dates birth_date"]],
    ["many labels", (random) => ({ k: `k${random.int(90)}` }), ["labels k"]],
    ["a dozen labels", (random) => ({ k: `k${random.int(12)}` }), []],
    ["a rare class", (_, row) => ({ y: row % 25 ? "well" : "ill" }), ["imbalance y"]],
    ["a smaller class", (_, row) => ({ y: row % 4 ? "well" : "ill" }), []],
    ["a skewed target", (random, _, { a }) => ({ y: Math.exp(a + random.normal() / 2) }), ["logarithm y"]],
    ["one that can be negative", (random, _, { a }) => ({ y: Math.exp(a + random.normal() / 2) - 1 }), []],
  ]);

  test("whole numbers are classes if they are few and their type was guessed", () => {
    const codes = records(300, (random) => ({ ...patient(random), y: 100 * (1 + random.int(3)) }));
    expect(found(codes, { guessesTask: true })).toEqual(["codes y"]);
    expect(found(codes)).toEqual([]);
    const counts = records(900, (random) => ({
      ...patient(random),
      y: Math.min(14, Math.floor(-2.5 * Math.log(random.next()))),
    }));
    expect(found(counts, { guessesTask: true })).not.toContain("codes y");
  });
});

describe("formulas in a wide table", () => {
  const measurements = (count, make) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`x${at}`, make(at)]));

  test("strong predictors that together happen to part the classes are none", () => {
    for (const seed of SEEDS) {
      const make = (random) => {
        const side = random.int(2);
        return {
          ...measurements(60, (at) => round(random.normal() + (at < 20 ? 3.3 * side : 0), 4)),
          y: side ? "ill" : "well",
        };
      };
      expect(found(records(200, make, seed))).toEqual([]);
    }
  });

  test("a difference that was cut into the classes is still found", () => {
    const make = (random) => {
      const row = measurements(300, () => round(random.normal(), 4));
      return { ...row, y: row.x7 - row.x90 > 0 ? "ill" : "well" };
    };
    for (const seed of SEEDS) expect(found(records(200, make, seed))).toEqual(["formula x7 x90"]);
  });
});
