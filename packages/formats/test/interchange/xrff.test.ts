import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { fromRows } from "@mlee/core-data";
import { describe, expect, it } from "vitest";
import { needs } from "../../../../scripts/test-needs.js";
import { readDataset, writeDataset } from "../../src/index.ts";
import { bytesOf, contentOf, plainRows, readText, scratchPath } from "./tables.ts";

const WEKA = "/usr/share/java/weka.jar";

const xrff = (rows, prolog = "") => `${prolog}<dataset name="r"><header><attributes>
<attribute name="x" type="numeric"/><attribute name="s" type="string"/></attributes></header><body><instances>
${rows}</instances></body></dataset>`;
const row = (x, s) => `<instance><value>${x}</value><value>${s}</value></instance>`;

describe("XRFF", () => {
  it("reads CDATA, references and the encoding that the file declares", async () => {
    const text = xrff(row(" 1 ", "<![CDATA[<\xb1]]>&#33;"), '<?xml version="1.0" encoding="ISO-8859-2"?>');
    expect(plainRows(await readDataset(Buffer.from(text, "latin1")))).toEqual([[1, "<ą!"]]);
  });

  it("expands no entity", async () => {
    writeFileSync(scratchPath("outside.txt"), "outside");
    for (const entity of [`SYSTEM "file://${scratchPath("outside.txt")}"`, '"many"']) {
      const text = xrff(row(1, "&e;"), `<!DOCTYPE dataset [<!ENTITY e ${entity}>]>`);
      await expect(readText("t.xrff", text)).rejects.toThrow("declares XML entities");
    }
  });

  it.each([
    [xrff(row("one", "")), 't.xrff:3: row 1: expected a number for "x", found "one"'],
    [xrff('<instance type="sparse"><value index="3">1</value></instance>'), "index of one of the 2 attributes"],
    [xrff(row(1, "a")).slice(0, -20), "t.xrff:3: bad XML"],
    [xrff("").replace('"s"', '"x"'), 't.xrff:1: two attributes are named "x"'],
    [xrff("<a>".repeat(100)), "deeper than the limit"],
    ["<table></table>", "expected the XRFF element <dataset>"],
  ])("refuses bad input %#", async (text, message) => {
    await expect(readText("t.xrff", text)).rejects.toThrow(message);
  });

  it("refuses characters that XML lacks", async () => {
    const data = fromRows([{ name: "s", type: "string" }], [["a\fb"]]);
    await expect(bytesOf(data, "xrff")).rejects.toThrow("XML cannot hold the control character");
  });
});

describe.runIf(needs("Weka", existsSync(WEKA)))("XRFF and Weka", () => {
  const weka = (converter, ...args) =>
    execFileSync("java", [
      "-Dfile.encoding=UTF-8",
      "-Duser.timezone=UTC",
      "-cp",
      WEKA,
      `weka.core.converters.${converter}`,
      ...args,
    ]);
  const arff = String.raw`@relation 'a <b>'
@attribute n numeric
@attribute c {'x y','it\'s','?',é&}
@attribute s string
@attribute d date "yyyy-MM-dd HH:mm"
@attribute bag relational
@attribute p numeric
@attribute q {u,v}
@end bag
@data
1.5,'x y','two\nlines',"2020-01-02 03:04","1,u\n2,v",{2}
?,'?','?',?,"3,?"
-4,é&,?,"1999-12-31 23:59","3,u"
`;
  const sparse = "@relation s\n@attribute a numeric\n@attribute b {x,y}\n@data\n{1 y}\n{0 2},{3}\n";

  it.each([
    ["dense", arff],
    ["sparse", sparse],
  ])("read each other's %s files", async (name, text) => {
    const [source, ours, theirs] = [".arff", "-ours.xrff", "-theirs.xrff"].map((end) => scratchPath(name + end));
    writeFileSync(source, text);
    const data = await readDataset(source);
    await writeDataset(data, ours);
    expect(contentOf(await readDataset(weka("XRFFLoader", ours)))).toEqual(contentOf(data));
    weka("XRFFSaver", "-i", source, "-o", theirs);
    expect(contentOf(await readDataset(theirs))).toEqual({ ...contentOf(data), target: data.attributes.length - 1 });
  });
});
