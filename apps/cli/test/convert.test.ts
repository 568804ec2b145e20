import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, mlee, scratch } from "./cli.ts";

test("data goes to standard output, and guesses to standard error", () => {
  const { status, stdout, stderr } = mlee(["convert", "-"], { input: "rain;sky\n0,5;grey\n3;very clear\n" });
  expect(status).toBe(0);
  expect(stdout).toBe(
    "@relation stdin\n\n@attribute rain numeric\n@attribute sky {grey,'very clear'}\n\n@data\n0.5,grey\n3,'very clear'\n",
  );
  expect(stderr).toMatch(/^standard input: "0,5" is read as 0.5; --decimal/);
});

test("takes the flags of Weka's CSVLoader", () => {
  const flags = ["-H", "-F", ":", "-E", "~", "-M", "x", "-N", "first", "-S", "2", "-R", "3", "-L", "4:b,a", "-B", "5"];
  const args = ["convert", "-", "--to", "plain-json", ...flags, "-D", "last", "-format", "dd/MM/yyyy"];
  const { attributes, rows } = JSON.parse(mlee(args, { input: "1:~p:q~:x:a:02/01/1970\n" }).stdout);
  expect(attributes.map(({ type, values }) => values ?? type)).toEqual([
    ["1"],
    "string",
    "numeric",
    ["b", "a"],
    "date",
  ]);
  expect(rows).toEqual([["1", "p:q", null, "a", 86_400_000]]);
});

test("writes a C4.5 database with the chosen target, and reads it by its stem", () => {
  const cwd = scratch();
  expect(mlee(["convert", example("weather.arff"), "w.names", "--target", "outlook"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "w.names"), "utf8")).toMatch(/^sunny, overcast, rainy\./);
  const lines = mlee(["convert", "w", "--to", "csv"], { cwd }).stdout.trim().split("\n");
  expect([lines[0], lines.length]).toEqual(["temperature,humidity,windy,play,outlook", 15]);
});

test("a malformed file gives its line and exit 2, and nothing is written", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "bad.csv"), "a,b\n1,2\n3\n4,5\n");
  const { status, stderr } = mlee(["convert", "bad.csv", "out.arff"], { cwd });
  expect([status, stderr]).toEqual([2, "mlee: bad.csv:3: expected 2 values, found 1\n"]);
  expect(existsSync(join(cwd, "out.arff"))).toBe(false);
});

test("--stream loses no label, weight or fraction of a second that comes after the first batch", () => {
  const header = "@relation r\n@attribute t date\n@attribute y {a,b}\n@data\n";
  const input = `${header}${"1970-01-02,a\n".repeat(5000)}1970-01-01T00:00:01.250,b,{3}\n`;
  const streamed = mlee(["convert", "-", "--stream"], { input });
  expect(streamed.stderr).toBe("");
  expect(streamed.stdout.trim().split("\n").at(-1)).toBe("1970-01-01T00:00:01.250,b,{3}");
  expect(streamed.stdout.match(/,a\n/g)).toHaveLength(5000);
});

test("--sheet chooses the sheet of a workbook", () => {
  const cwd = scratch();
  mlee(["convert", example("weather.arff"), "w.xlsx"], { cwd });
  const { status, stderr } = mlee(["convert", "w.xlsx", "--sheet", "2"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('there is no sheet "2"')]);
});
