import { expect, test } from "vitest";
import { decodeText } from "../../src/source/index.ts";
import { readText } from "../text-files.ts";

const HIGH = { "€": "\x80", "„": "\x84", "“": "\x93", "’": "\x92" };
const SAVERS = {
  "UTF-8": (text) => Buffer.from(text),
  "Windows-1252": (text) =>
    Buffer.from(
      text.replace(/[€„“’]/g, (sign) => HIGH[sign]),
      "latin1",
    ),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

test.each(Object.keys(SAVERS))("short Western tables in %s need no flag", async (encoding) => {
  for (const word of ["crème", "Málaga", "°C", "x£", "Århus", "it’s", "„Gruß“", "x€", "µm", "café"]) {
    const text = `BMI,b\n1,${word}`;
    expect((await readText("t.csv", SAVERS[encoding](text))).rows).toEqual([[1, word]]);
    expect(decodeText(SAVERS[encoding](`${text}\n`))).toBe(`${text}\n`);
  }
});

const PLAIN = `1,${"x".repeat(997)}\n`.repeat(2000);

test.each(["UTF-8", "Windows-1252"])("the first accent of %s may come after megabytes", async (encoding) => {
  expect((await readText("t.csv", SAVERS[encoding](`a,b\n${PLAIN}2,Zoë €\n`))).rows.at(-1)).toEqual([2, "Zoë €"]);
});

test("a code page is a stated guess, or is named", async () => {
  const bytes = Buffer.from("a,b\n2,\x80\xe8\n", "latin1");
  expect(await readText("t.csv", bytes)).toMatchObject({ notes: [expect.stringMatching(/"€è"; --encoding/)] });
  expect((await readText("t.csv", bytes, { encoding: "windows-1250" })).rows).toEqual([[2, "€č"]]);
});

test.each([
  [`a,b\n1,Zo\xc3\xab\n${PLAIN}2,caf\xe9\n`, {}],
  ["\xef\xbb\xbfa,b\n2,caf\xe9\n", {}],
  ["a,b\n2,caf\xe9\n", { encoding: "utf-8" }],
])("bytes that do not fit the encoding are refused (%#)", async (text, options) => {
  await expect(readText("t.csv", Buffer.from(text, "latin1"), options)).rejects.toThrow(/not all UTF-8.*--encoding/);
});
