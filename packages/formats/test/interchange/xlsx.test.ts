import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fromRows } from "@mlee/core-data";
import { beforeAll, describe, expect, it } from "vitest";
import { needs, succeeds } from "../../../../scripts/test-needs.js";
import { writeDataset } from "../../src/index.ts";
import { isDateFormat, timeOfSerial } from "../../src/interchange/xlsx/dates.ts";
import { workbookOf } from "../workbook.ts";
import { batchesOf, bytesOf, plainRows, readText, scratchPath } from "./tables.ts";

const PYTHON = "/usr/bin/python3";
const python = (script) => execFileSync(PYTHON, ["-c", script], { cwd: scratchPath(""), encoding: "utf8" });
const read = (name, options = {}) => readText(name, readFileSync(scratchPath(name)), options);

describe("xlsx", () => {
  it("tells date formats from others", () => {
    expect(["dd/mm/yy", "[$-409]mmm-yy", "yyyy\\-mm"].map((code) => isDateFormat(164, code))).not.toContain(false);
    const others = ["General", '0.0 "days"', "[Red]0.00", "hh:mm", "0\\d"];
    expect(others.map((code) => isDateFormat(164, code))).not.toContain(true);
  });

  it("counts days as Excel does", () => {
    const times = [
      timeOfSerial(1, false),
      timeOfSerial(61, false),
      timeOfSerial(45351.5, false),
      timeOfSerial(1, true),
    ];
    expect(times).toEqual(["1900-01-01", "1900-03-01", "2024-02-29T12:00Z", "1904-01-02"].map(Date.parse));
  });

  it("passes over a total below many rows, whole and in batches", async () => {
    const rows = Array.from({ length: 1500 }, (_, row) => [row % 2 ? "odd" : "even", row]);
    const attributes = [
      { name: "kind", type: "string" },
      { name: "x", type: "numeric" },
    ];
    const bytes = await bytesOf(fromRows(attributes, [...rows, ["Total", 1_124_250]]), "xlsx");
    expect(await readText("t.xlsx", bytes)).toMatchObject({ rows, notes: [expect.stringContaining("--keep-footer")] });
    expect((await batchesOf(bytes, 400)).flatMap(plainRows)).toEqual(rows);
  });

  it("repeats merged cells down, and names columns from those merged across", async () => {
    const grid = [
      ["Trees", "", "", ""],
      ["site", "Trunk", "", ""],
      ["", "girth", "height", "kind"],
      ["Dell", 1, 7, "oak"],
      ["", 2, 9, "ash"],
      ["", 3, 8, "oak"],
    ];
    expect(await readText("t.xlsx", await workbookOf(grid, ["A1:D1", "A2:A3", "B2:C2", "A4:A5"]))).toMatchObject({
      names: ["site", "Trunk girth", "Trunk height", "kind"],
      rows: [grid[3], ["Dell", 2, 9, "ash"], [null, 3, 8, "oak"]],
    });
  });

  it("passes over rows that sum their column by formula, and no other formulas", async () => {
    const formula = (text, value, shared = "") => `<c><f ${shared}>${text}</f>${value ? `<v>${value}</v>` : ""}</c>`;
    const grid = [
      ["site", "n", "running"],
      ["a", 1, formula("SUM($B$2:B2)", 1)],
      ["a", 2, formula("SUM($B$2:B3)", 3)],
      ["a", formula("SUM(B2:B3)", 3, 't="shared" si="0"'), ""],
      ["b", 4, formula("SUM(B5:B5)", 4)],
      ["b", formula("", 4, 't="shared" si="0"'), ""],
      ["all", formula("SUBTOTAL(109,Table1[n])"), ""],
    ];
    expect((await readText("t.xlsx", await workbookOf(grid))).rows).toEqual([
      ["a", 1, 1],
      ["a", 2, 3],
      ["b", 4, 4],
    ]);
  });

  it("reads an inline text once, though a value stands beside it", async () => {
    const grid = [["x"], ['<c t="inlineStr"><v>0</v><is><r><t>li</t></r><r><t>nen</t></r></is></c>']];
    expect((await readText("t.xlsx", await workbookOf(grid))).rows).toEqual([["linen"]]);
  });

  it("writes the longest text that a cell holds, and refuses a longer one", async () => {
    const write = (length) => bytesOf(fromRows([{ name: "t", type: "string" }], [["x".repeat(length)]]), "xlsx");
    expect((await readText("t.xlsx", await write(32_767))).rows[0][0]).toHaveLength(32_767);
    await expect(write(32_768)).rejects.toThrow('a text of "t" has 32768');
  });

  it("refuses an .xls file and a damaged workbook with advice", async () => {
    await expect(readText("t.xls", Buffer.from("d0cf11e0a1b11ae1", "hex"))).rejects.toThrow("save it as .xlsx");
    const bytes = await bytesOf(fromRows([{ name: "x", type: "numeric" }], [[1]]), "xlsx");
    await expect(readText("t.xlsx", bytes.subarray(0, 900))).rejects.toThrow(/^t.xlsx: cannot read this as an xlsx/);
  });
});

describe.runIf(needs("openpyxl", succeeds(PYTHON, "-c", "import openpyxl")))("xlsx and openpyxl", () => {
  beforeAll(() => {
    python(String.raw`
import datetime as dt, openpyxl, re, zipfile
book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
book.active.title = "Cover"
book.active.append(["Made in spring"])
hidden = book.create_sheet("Lookup")
hidden.sheet_state = "hidden"
for row in [["k", "v"], ["a", 1]]: hidden.append(row)
sheet = book.create_sheet("Sales")
for row in [["Sales by day"], [], [None, "day", "units", "zip", "paid"],
            [None, dt.datetime(2024, 2, 29, 8, 20, 1), 3, "01234", True], [],
            [None, dt.date(2024, 3, 1), "#DIV/0!", "99501", False],
            [None, "2024-03-02", " 4.5 ", "01234", "=1=1"]]: sheet.append(row)
book.save("book.xlsx")

def rewritten(name, change):
    with zipfile.ZipFile("book.xlsx") as old, zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist(): new.writestr(part, change(old.read(part)))
rewritten("spelt.xlsx", lambda xml: re.sub(rb'<c r="[C-E]\d"', b"<c", xml).replace(b'date1904="1"', b'date1904="true"'))
rewritten("far.xlsx", lambda xml: xml.replace(b'<row r="7"', b'<row r="2000000000"'))
`);
  });

  it.each(["book.xlsx", "spelt.xlsx"])("finds the table in %s", async (name) => {
    const { names, types, rows, notes } = await read(name);
    expect(names).toEqual(["day", "units", "zip", "paid"]);
    expect(types).toEqual(["date", "numeric", "nominal", "nominal"]);
    expect(rows).toEqual([
      [Date.UTC(2024, 1, 29, 8, 20, 1), 3, "01234", "TRUE"],
      [Date.UTC(2024, 2, 1), null, "99501", "FALSE"],
      [Date.UTC(2024, 2, 2), 4.5, "01234", null],
    ]);
    expect(notes.join()).toMatch(/the sheet "Sales", not "Cover".*errors are read as missing.*no saved result.*above/);
  });

  it("reads the sheet that is asked for", async () => {
    expect((await read("book.xlsx", { sheet: "lookup" })).rows).toEqual([["a", 1]]);
    expect((await read("book.xlsx", { sheet: "2" })).names).toEqual(["k", "v"]);
    await expect(read("book.xlsx", { sheet: "Sale" })).rejects.toThrow('Did you mean "Sales"?');
  });

  it("refuses a row past the end of a sheet", async () => {
    await expect(read("far.xlsx")).rejects.toThrow("at most 1048576");
  });

  it("writes texts as texts, never as formulas", async () => {
    const attributes = [
      { name: "=A1", type: "string" },
      { name: "x", type: "numeric" },
      { name: "at", type: "date" },
    ];
    const rows = [
      ["=1+1", 0.1, Date.UTC(2024, 1, 29, 12)],
      ["007", null, Date.UTC(1850, 0, 1)],
    ];
    await writeDataset(fromRows(attributes, rows, { relation: "a/b" }), scratchPath("ours.xlsx"));
    const printed = python(`
import openpyxl
sheet = openpyxl.load_workbook("ours.xlsx")["a_b"]
for row in sheet: print(*(f"{cell.data_type}:{cell.value}" for cell in row), sep="|")`);
    expect(printed).toBe("s:=A1|s:x|s:at\ns:=1+1|n:0.1|d:2024-02-29 12:00:00\ns:007|n:None|s:1850-01-01\n");
  });
});
