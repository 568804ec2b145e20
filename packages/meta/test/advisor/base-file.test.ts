import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatBase, parseBase, shippedBase } from "../../src/index.ts";

const text = readFileSync(new URL("../../base/shipped.jsonl", import.meta.url), "utf8").replaceAll("\r", "");
const [header, first] = text.split("\n");

test("a base is written as it was read, whatever its line ends", () => {
  expect(parseBase(formatBase(shippedBase()))).toEqual(parseBase(text));
  expect(parseBase(`\ufeff${header}\r\n\r\n${first}\r\n`).entries).toEqual([shippedBase().entries[0]]);
});

test.each([
  ["a,b\n1,2", /^b\.jsonl:1: expected an advisor base/],
  ['{"name": "x"}', /:1: format: this is no advisor base/],
  [header.replace('"version":1', '"version":2'), /:1: version: .* upgrade mlee/],
  [
    header.replace('"characteristicsVersion":2', '"characteristicsVersion":9'),
    /characteristicsVersion: .* upgrade mlee/,
  ],
  [`${header}\n${first.replace('"results":[[0,', '"results":[[99,')}`, /:2: results\.0\.0: .* no such learner/],
  [`${header}\n${first.replace('"results":[[0,', '"results":[[0,-')}`, /:2: results\.0\.1: /],
  [`${header}\n${first}\n${first.slice(0, 50)}`, /:3: expected an advisor base/],
])("a bad file is refused with its line (%#)", (bad, message) => {
  expect(() => parseBase(bad, "b.jsonl")).toThrow(message);
});
