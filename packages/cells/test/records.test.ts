import { dropAttributes, schemaOf, selectRows, toNominal, toRows, withTarget } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRecords } from "../src/index.ts";

const counting = (count, spell = String) => Array.from({ length: count }, (_, at) => spell(at));
const repeated = (cells, times = 6) => counting(times, () => cells).flat();
const day = (year, month, date) => Date.UTC(year, month - 1, date);

function read(cells, options = {}) {
  const notes = [];
  const data = readRecords(
    cells.map((x) => ({ x })),
    { ...options, onNote: (note) => notes.push(note) },
  );
  return { data, type: data.attributes[0].type, cells: toRows(data).flat(), notes: notes.join("\n") };
}

describe("numbers", () => {
  test.each([
    [
      ["640", "2.3K", "1.1M"],
      [640, 2300, 1_100_000],
    ],
    [
      ["$4k", "$1.5m", "-$2bn", "($3.2M)"],
      [4000, 1_500_000, -2e9, -3_200_000],
    ],
    [
      ["1,5 Mio €", "300 €"],
      [1_500_000, 300],
    ],
    [
      ["2 million", "1.4 billion"],
      [2e6, 1.4e9],
    ],
    [
      ["1.2 K", "3 M", "2.5 B"],
      [1200, 3e6, 2.5e9],
    ],
    [counting(12, (at) => `${40 + at}k`), counting(12, (at) => 40_000 + 1000 * at)],
    [counting(12, (at) => `${at + 1} m`), counting(12, (at) => at + 1)],
    [counting(12, (at) => `${at + 1}m`), counting(12, (at) => at + 1)],
    [counting(12, (at) => `${280 + at} K`), counting(12, (at) => 280 + at)],
    [repeated(["0.02", "0.05", "0.3", "0.11", "<0.01"]), repeated([0.02, 0.05, 0.3, 0.11, 0.01])],
    [
      [...counting(12), "≥ 50", "50+", "~7"],
      [...counting(12, Number), 50, 50, 7],
    ],
    [
      ["10%", "35%", "20", "15"],
      [0.1, 0.35, 0.2, 0.15],
    ],
    [
      ["10%", "35%", "0.2"],
      [0.1, 0.35, 0.2],
    ],
    [
      ["850", "1,200", "13,400", "2,750"],
      [850, 1200, 13_400, 2750],
    ],
  ])("%j are %j", (cells, numbers) => {
    expect(read(cells).cells).toEqual(numbers);
  });

  test.each([
    [["5K", "10K", "21K"]],
    [["4K", "8K", "1080"]],
    [["1M", "3M", "6M", "12M"]],
    [["0", "1", "2", "3+"]],
    [["<18", "18-25", ">65"]],
    [["<=50K", ">50K"]],
    [counting(30, (at) => `${at}${"ABCK"[at % 4]}`)],
    [counting(30, (at) => (at % 4 ? `${9000 + at}` : `PC ${at}`))],
  ])("%j stay labels", (labels) => {
    expect(read(repeated(labels)).data.attributes[0].values).toEqual(labels);
  });

  test("a fifth of words among measurements are missing, and limits are kept", () => {
    const { cells, notes } = read([...counting(32), ...repeated(["refused", "not asked"], 4), ">40", ">40"]);
    expect(cells).toEqual([...counting(32, Number), ...counting(8, () => null), 40, 40]);
    expect(notes).toMatch(/">40" is read as 40.*\n.*8 cells read as missing/);
  });

  test.each([
    [["$5", "3 €"], /mixes currencies.*--numeric x/],
    [["1,234", "2,500"], /"x", "1,234" may be 1234 \(--decimal \.\) or 1.234/],
    [["1%", "90%", "0.9"], /"0.9" may be 0.9% or 90%/],
    [counting(12, (at) => `${280 + at}K`), /factor or a unit/],
    [[...counting(30), ...counting(8, (at) => `${at}-${at + 5}`)], /"x" mixes numbers with "0-5"/],
  ])("%j are refused", (cells, message) => {
    expect(() => read(cells)).toThrow(message);
    expect(read(cells, { unused: ["x"] }).cells).toEqual(cells);
  });

  test("a cell with a value of its own goes missing only on request", () => {
    const cells = [...counting(40), "12 kg"];
    expect(() => read(cells)).toThrow(/"12 kg".*--numeric x reads them as missing/);
    expect(read(cells, { numeric: "x" }).cells).toEqual([...counting(40, Number), null]);
    expect(read([...repeated(["1", "2", "3"]), ">3"]).cells.at(-1)).toBe(3);
  });

  test("a factor gives the number that its digits spell", () => {
    const cell = fc.tuple(fc.integer({ min: 1, max: 99_999 }), fc.constantFrom(["K", 3], ["M", 6], ["bn", 9]));
    fc.assert(
      fc.property(fc.array(cell, { minLength: 1 }), (cells) => {
        const texts = cells.map(([hundredths, [letter]]) => `$${(hundredths / 100).toFixed(2)}${letter}`);
        expect(read(texts).cells).toEqual(cells.map(([hundredths, [, power]]) => hundredths * 10 ** (power - 2)));
      }),
    );
  });
});

describe("the order of day and month", () => {
  const monthly = counting(18, (at) => `01/${1 + (at % 12)}/${2021 + Math.floor(at / 12)}`);

  test("comes from a regular series, dots, weekdays or the option", () => {
    expect(read(monthly).cells[1]).toBe(day(2021, 2, 1));
    expect(read(monthly.toSpliced(4, 1)).cells[1]).toBe(day(2021, 2, 1));
    expect(read(["03.04.2024"]).cells).toEqual([day(2024, 4, 3)]);
    expect(read(["Wed 03/04/2024"]).cells).toEqual([day(2024, 4, 3)]);
    expect(read(["03/04/2024"], { dateOrder: "mdy" }).cells).toEqual([day(2024, 3, 4)]);
    expect(read(["01/01/2023", "01/01/2024"]).cells).toEqual([day(2023, 1, 1), day(2024, 1, 1)]);
  });

  test("comes from the table's other dates", () => {
    expect(toRows(readRecords([{ a: "03/04/2024", b: "25/04/2024" }]))[0][0]).toBe(day(2024, 4, 3));
    expect(toRows(readRecords([{ a: "03/04/2024", b: "04/25/2024" }]))[0][0]).toBe(day(2024, 3, 4));
  });

  test("is never guessed", () => {
    expect(() => read(["03/04/2024", "11/02/2024"])).toThrow(/"x".*both orders.*--date-order dmy/);
    // The first of each month, or the first days of January.
    expect(() => read(monthly.slice(0, 12))).toThrow(/both orders/);
    expect(() => read(["25/04/2024", "04/26/2024", "03/04/2024"])).toThrow(/has dates in both orders/);
  });
});

describe("new rows", () => {
  const percents = ["5%", "20%", "45%"];
  const readLike = (trained, cells, trainOptions, options) =>
    read(cells, { ...options, like: schemaOf(read(trained, trainOptions).data) });

  test.each([
    [percents, ["12"], [0.12]],
    [percents, ["0.12"], [0.12]],
    [percents, [12, 0, null], [0.12, 0, null]],
    [percents, [0.12], [0.12]],
    [["1%", "42%"], [1], [0.01]],
    [["900", "5000"], ["3.100"], [3.1]],
    [
      ["a", "b"],
      ["c", "c"],
      ["c", "c"],
    ],
    [["0.05", "0.4"], ["12%"], [0.12]],
    [["5", "40"], ["12%"], [12]],
    [["1,250,000", "371"], ["1,200"], [1200]],
    [["1,5", "2,25"], ["1,200"], [1.2]],
    [
      ["1,5", "2,25"],
      ["1.75", 1.125],
      [1.75, 1.125],
    ],
    [["800", "3000"], ["1,200"], [1200]],
    [["800", "3000"], ["1.2K"], [1200]],
    [
      ["$5", "$70"],
      ["12", "$3", ">100"],
      [12, 3, 100],
    ],
    [counting(6, (at) => `${at} kg`), ["3kg", "4 KG", 5], [3, 4, 5]],
    [[...counting(30), "refused", "refused"], ["refused"], [null]],
    [
      ["0", "1"],
      [true, "no"],
      [1, 0],
    ],
    [
      ["TRUE", "FALSE"],
      [true, "no", 1, "0"],
      ["TRUE", "FALSE", "TRUE", "FALSE"],
    ],
    [
      ["007", "012"],
      [7, "12.0"],
      ["007", "012"],
    ],
    [
      ["New York", "Oslo"],
      ["new  york", " OSLO", "NA"],
      ["New York", "Oslo", null],
    ],
    [["25/04/2024"], ["03/04/2024"], [day(2024, 4, 3)]],
    [["04/25/2024"], ["03/04/2024", "25/04/2024"], [day(2024, 4, 3), day(2024, 4, 25)]],
    [["25/04/2024"], ["2024-03-04", new Date(0), "4 Mar 2024"], [day(2024, 3, 4), 0, day(2024, 3, 4)]],
  ])("after %j, %j are %j", (trained, cells, values) => {
    expect(readLike(trained, cells).cells).toEqual(values);
  });

  test.each([
    [["1%", "100%"], ["1"]],
    [["$5", "$7"], ["€6"]],
    [counting(6, (at) => `${at} kg`), ["3 lb"]],
    [counting(6, (at) => `${at} kg`), ["1 kg", "2 kg", "300 g"]],
    [["280", "310"], ["300K"]],
    [["1", "2000"], ["1,200"]],
    [["1", "2"], ["many"]],
    [["2024-01-01"], ["03/04/2024"]],
    [["2024-01-01"], [45_000]],
    [
      ["M", "F"],
      ["0", "1"],
    ],
    [
      ["yes", "no"],
      ["1", "2", "2"],
    ],
    [["07", "007"], ["7"]],
    [
      ["07", "007"],
      ["07", "007", "7"],
    ],
    [
      ["red", "blue"],
      ["rot", "blau", "red"],
    ],
  ])("after %j, %j are refused", (trained, cells) => {
    expect(() => readLike(trained, cells)).toThrow(/"x"/);
  });

  test("the training data's options hold, unless others are given", () => {
    const missing = { missing: ["-999"] };
    expect(readLike(["1", "-999"], [-999, "-999.0", 3], missing).cells).toEqual([null, null, 3]);
    expect(readLike(["1", "-999"], [-999], missing, { missing: ["?"] }).cells).toEqual([-999]);
    expect(readLike(["1.500"], ["2.500"], { decimal: "," }).cells).toEqual([2500]);
    expect(readLike(["1.500"], ["2.500"], { decimal: "," }, { decimal: "." }).cells).toEqual([2.5]);
    expect(readLike(["21/03/04"], ["22/05/06"], { dateFormat: "yy/MM/dd" }).cells).toEqual([day(2022, 5, 6)]);
    expect(readLike(["20210304"], [20_220_506], { dateFormat: "yyyyMMdd" }).cells).toEqual([day(2022, 5, 6)]);
  });

  test("a few unseen labels, a single one, and new names get one note", () => {
    const note = '"x" has labels that the training data lacked, such as "c"; they count as missing';
    expect(readLike(["a", "b"], ["a", "c", "b", "c"]).notes).toBe(note);
    expect(readLike(["a", "b"], ["c"]).notes).toBe(note);
    expect(
      readLike(
        counting(40, (at) => `id${at}`),
        ["c", "c", "c"],
      ).notes,
    ).toBe(note);
  });

  test("a lacking key is missing, unless a key that training never saw may stand for it", () => {
    const like = readRecords([{ size: 1, constructor: "a" }]);
    expect(toRows(readRecords([{ size: 2, more: {} }], { like }))).toEqual([[2, null]]);
    expect(() => readRecords([{ Size: 2 }], { like })).toThrow(/"size".*"Size"/);
    expect(() => readRecords([{ size: [2] }], { like })).toThrow(/"size"/);
    expect(() => readRecords([{ sise: 2, constructor: "a" }], { like })).toThrow(/"size".*"sise"/);
    expect(() => readRecords([{}], { like })).toThrow(/no record has "size"/);
    expect(toRows(readRecords([{ size: 2, constructor: "a", other: 3 }], { like }))).toEqual([[2, "a"]]);
    expect(toRows(readRecords([{ size: 2, y: 3 }], { like, otherKeys: ["y"] }))).toEqual([[2, null]]);
    expect(toRows(readRecords([{ a: null, c: 2 }], { like: readRecords([{ a: { b: 1 }, c: 1 }]) }))).toEqual([
      [null, 2],
    ]);
    expect(toRows(readRecords([{ a: { b: 4 } }], { like: readRecords([{ "a.b": 1 }]) }))).toEqual([[4]]);
  });

  test("the record is plain data, and survives edits", () => {
    const data = readRecords([{ share: "5%", kind: 1, other: "a" }]);
    const edited = withTarget(toNominal(dropAttributes(selectRows(data, [0]), ["other"]), "kind"), "kind");
    const like = JSON.parse(JSON.stringify(schemaOf(edited)));
    expect(like.reading).toEqual(data.reading);
    expect(toRows(readRecords([{ share: 6, kind: "1.0" }], { like }))).toEqual([[0.06, "1"]]);
  });
});

describe("months", () => {
  test.each([
    [["2023-11", "2023-12", "NA", "2024-01"]],
    [["11/2023", "12/2023", "NA", "01/2024"]],
    [["Nov 2023", "Dec 2023", "NA", "Jan 2024"]],
    [["November 2023", "December 2023", "NA", "January 2024"]],
  ])("%j are dates, also in new rows", (texts) => {
    const { data, cells } = read(texts);
    expect(cells.map((cell) => cell && Number(cell))).toEqual([
      day(2023, 11, 1),
      day(2023, 12, 1),
      null,
      day(2024, 1, 1),
    ]);
    expect(read([texts[3]], { like: schemaOf(data) }).cells.map(Number)).toEqual([day(2024, 1, 1)]);
  });

  test.each([
    [["2009-10", "2010-11", "2011-12"]],
    [counting(13, (at) => `2019-${String(at + 1).padStart(2, "0")}`)],
    [["Spring 2021", "Fall 2021", "May 2022"]],
  ])("%j are labels", (texts) => expect(read(texts)).toMatchObject({ type: "nominal", cells: texts }));
});

test.each([
  ["lists of tags", (at) => `t${at % 7};u${at % 11};v${at % 13}`, "string"],
  ["sentences without blanks", (at) => `今天收到了${String.fromCodePoint(0x4e00 + at)}商品`, "string"],
  ["names without blanks", (at) => `王小${String.fromCodePoint(0x4e00 + at)}`, "nominal"],
])("%s", (_, spell, type) => expect(read(counting(60, spell)).type).toBe(type));
