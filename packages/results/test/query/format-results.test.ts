import fc from "fast-check";
import { expect, it } from "vitest";
import { formatResultNames, formatResultTable, resultRecords } from "../../src/index.ts";

const table = {
  fields: ["%DS", "stats.Error", "stats Error"],
  rows: [
    [{ text: "a, b" }, { text: "-0.50", number: -0.5 }, null],
    [{ text: "=cmd()" }, undefined, { text: "007", number: 7 }],
  ],
};

/** A line of CSV by RFC 4180, with any separator. */
function readLine(line, separator) {
  const fields = [""];
  let quoted = false;
  for (let at = 0; at < line.length; at++) {
    if (quoted && line.startsWith('""', at)) fields[fields.length - 1] += line[at++];
    else if (line[at] === '"') quoted = !quoted;
    else if (!quoted && line[at] === separator) fields.push("");
    else fields[fields.length - 1] += line[at];
  }
  return fields;
}

it("writes values as their files spell them", () => {
  expect(formatResultTable(table)).toBe('"a, b",-0.50,?\n\'=cmd(),?,007\n');
  const style = { separator: ";", header: true, missing: "NA", absent: "", strip: true };
  expect(formatResultTable(table, style)).toBe("DS;stats.Error;statsError\nab;-0.50;NA\ncmd;;007\n");
});

it("keeps any text one field, and never a formula", () => {
  const text = fc.string({ unit: fc.constantFrom(...'a ,;|\t\n"=+-@') });
  fc.assert(
    fc.property(fc.array(text, { minLength: 1 }), fc.constantFrom(...",;|\t "), (texts, separator) => {
      const line = formatResultTable({ fields: texts, rows: [texts.map((text) => ({ text }))] }, { separator });
      const fields = readLine(line.slice(0, -1), separator);
      expect(fields.map((field) => field.replace(/^'/, ""))).toEqual(texts);
      expect(fields.filter((field) => /^\s*[=+\-@]/.test(field))).toEqual([]);
    }),
  );
});

it("refuses a separator that cannot be told from the values", () => {
  for (const separator of ["", '"', "\n"]) expect(() => formatResultTable(table, { separator })).toThrow(/separator/);
});

it("gives records with numbers and untouched text", () => {
  expect(resultRecords(table)).toEqual([
    { "%DS": "a, b", "stats.Error": -0.5, "stats Error": null },
    { "%DS": "=cmd()", "stats.Error": null, "stats Error": 7 },
  ]);
});

it("describes the columns for C4.5 under distinct names", () => {
  expect(formatResultNames(table)).toBe("DS: a\\, b, '=cmd().\nstats_Error: continuous.\nstats_Error_2: continuous.\n");
});
