import { createRandom, fromRecords, numbersOf, toText, withTarget } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { dateParts, encodeLabels, wordFeatures } from "../../src/index.ts";
import { cells, names } from "../worked.ts";

function table(count, make) {
  const random = createRandom(1);
  return withTarget(fromRecords(Array.from({ length: count }, (_, row) => make(random, row))), "y");
}

describe("date-parts", () => {
  const data = withTarget(
    fromRecords([
      { sent: new Date("1969-12-28T23:30Z"), paid: new Date("1969-12-30T11:30Z"), y: 1 },
      { sent: new Date("2024-02-29T07:00Z"), paid: new Date("2024-03-01T07:00Z"), y: 2 },
      { sent: null, paid: new Date("2024-03-04T00:00Z"), y: 3 },
    ]),
    undefined,
  );

  test("gives the calendar's parts, and the days between related dates", () => {
    const { output } = dateParts().fit(data);
    expect(["month", "day", "weekday", "hour"].map((part) => cells(output, `sent_${part}`))).toEqual([
      [12, 2, null],
      [28, 29, null],
      [7, 4, null],
      [23, 7, null],
    ]);
    expect(cells(output, "days_from_sent_to_paid")).toEqual([1.5, 1, null]);
    expect(names(dateParts({ except: ["sent"] }).fit(data).output)).not.toContain("sent_day");
  });

  test("reads numbers as days, months and Unix time", () => {
    const times = [20230704, 202411, Date.UTC(2022, 1, 9) / 1000, Date.UTC(2021, 4, 30)];
    const { output } = dateParts({ numbers: ["at"] }).fit(
      withTarget(fromRecords(times.map((at) => ({ at }))), undefined),
    );
    expect(cells(output, "at_month")).toEqual([7, 11, 2, 5]);
    expect(cells(output, "at_day")).toEqual([4, 1, 9, 30]);
  });

  test("adds nothing to a short table whose target is the same on all days", () => {
    const even = table(200, (_, row) => ({ at: new Date(Date.UTC(2024, 0, 1 + 4 * (row >> 1))), y: row % 2 }));
    expect(names(dateParts().fit(even).output)).toEqual(["at", "y"]);
  });

  test("leaves out parts whose cycle the rows do not cover, and gives one that matters as labels too", () => {
    // 1 January 2024 was a Monday.
    const days = table(200, (random, row) => ({
      at: 20240101 + (row % 21),
      y: Number((row % 21) % 7 === 2) + random.next(),
    }));
    const { output } = dateParts({ numbers: ["at"] }).fit(days);
    expect(names(output)).toEqual(["at", "y", "at_weekday", "at_weekday_label"]);
    expect(cells(output, "at_weekday_label").slice(0, 3)).toEqual(["1", "2", "3"]);
  });
});

describe("encode-labels", () => {
  const shops = table(600, (random, row) => ({
    shop: `s${row % 60}`,
    noise: `n${random.int(60)}`,
    y: 10 * (row % 60) + random.normal(),
  }));

  test("gives each label its mean, an unseen one the overall mean, and drops labels that tell nothing", () => {
    const { fitted } = encodeLabels().fit(shops);
    const output = fitted.apply(
      fromRecords([
        { shop: "s7", noise: "n1" },
        { shop: "new", noise: "n1" },
      ]),
    );
    expect(names(output)).toEqual(["shop_mean_y", "y"]);
    expect(cells(output, 0).map((mean) => Math.round(mean / 5) * 5)).toEqual([70, 295]);
    expect(names(encodeLabels({ keepUpTo: 100 }).fit(shops).output)).toEqual(["shop", "y"]);
  });

  test("keeps a training row's own target out of its value", () => {
    const make = (random, row) =>
      row === 0 ? { shop: "lone", y: 900 } : { shop: `s${row % 60}`, y: 10 * (row % 60) + random.normal() };
    const data = table(600, make);
    const { fitted, output } = encodeLabels().fit(data);
    expect(numbersOf(output, 0)[0]).toBeLessThan(300);
    expect(numbersOf(fitted.apply(data), 0)[0]).toBeGreaterThan(800);
  });
});

describe("word-features", () => {
  const reviews = (good, bad, target) => {
    const make = (random, row) => ({
      note: `w${random.int(30)} ${row % 2 ? good : bad} w${random.int(30)}`,
      y: target(row % 2, random),
    });
    return toText(table(200, make), "note");
  };

  test.each([
    ["a class", (isGood) => (isGood ? "yes" : "no")],
    ["a number", (isGood, random) => Math.exp(3 * isGood + random.normal())],
  ])("keeps the words that tell %s", (_, target) => {
    const { output } = wordFeatures({ falseRate: 0.01 }).fit(reviews("Fine, fine", "poor", target));
    expect(names(output).sort()).toEqual(["note_fine", "note_poor", "y"]);
    expect(cells(output, "note_fine").slice(0, 2)).toEqual([0, 1]);
  });

  test("finds words in a script without spaces", () => {
    const { output } = wordFeatures().fit(reviews("質量很好", "質量太差", (isGood) => isGood));
    expect(names(output)).toContain("note_很好");
    expect(names(output)).not.toContain("note_質量");
  });
});
