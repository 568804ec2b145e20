// The snapshots in api/ show each change of the public types, flags and options; "npm run api" renews them.
// What a release's manual shows must keep working. Exports that no page shows are free to change or go.
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeCommands } from "../../apps/cli/src/command-facts.ts";
import { publicEntries, reportTypes, undocumentedIn, withoutMarks } from "../api/types.js";
import { readAlgorithms } from "../docs/cli.js";
import { root } from "../workspace.js";

const reports = [...reportTypes(publicEntries())];
const snapshot = (name) => join(root, "api", `${name}.txt`);
const line = (...words) => `${words.flat().filter(Boolean).join(" ")}\n`;

test.each(reports)("the types of %s are those on record", async (name, report) => {
  await expect(withoutMarks(report)).toMatchFileSnapshot(snapshot(name));
});

test("every export is documented", () => {
  expect(reports.flatMap(([name, report]) => undocumentedIn(report).map((each) => `${name}: ${each}`))).toEqual([]);
  expect(undocumentedIn("// @public (undocumented)\nexport function f(): void;")).toEqual(["f"]);
});

test("the commands and their flags are those on record", async () => {
  const valueWords = ({ choices, default: fallback }) => [
    choices?.join("|"),
    fallback !== undefined && `= ${JSON.stringify(fallback)}`,
  ];
  const lines = (await describeCommands()).flatMap(({ name, aliases, arguments: args, flags }) => [
    line(name, aliases),
    ...args.map((each) =>
      line(name, each.required ? "<argument>" : "[argument]", each.repeatable && "...", valueWords(each)),
    ),
    ...flags.map((each) =>
      line(name, each.long, each.short, each.value && (each.valueOptional ? "[value]" : "<value>"), valueWords(each)),
    ),
  ]);
  await expect(lines.join("")).toMatchFileSnapshot(snapshot("commands"));
});

test("the algorithms and their options are those on record", async () => {
  const lines = readAlgorithms().flatMap(({ kind, name, aliases, options }) => [
    line(kind, name, aliases),
    ...options.map((option) => line(kind, name, `${option.name}=${option.default ?? ""}`, option.flags)),
  ]);
  await expect(lines.join("")).toMatchFileSnapshot(snapshot("algorithms"));
});
