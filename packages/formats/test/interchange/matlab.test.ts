import { fromRows, toSparse } from "@mlee/core-data";
import { describe, expect, it } from "vitest";
import { bytesOf, readText } from "./tables.ts";

describe("Matlab ASCII", () => {
  it("reads what save -ascii and people write", async () => {
    const { names, rows } = await readText("t.m", "% made\n   1.5000000e+00\t NaN\r\n\n-Inf, 4; % last\n");
    expect(names).toEqual(["att_1", "att_2"]);
    expect(rows).toEqual([
      [1.5, null],
      [-Infinity, 4],
    ]);
  });

  it.each([
    ["1 2\n3\n", "t.m:2: expected 2 values, found 1"],
    ["1 2\n3 x\n", 't.m:2: expected a number, found "x"'],
    ["MATLAB 5.0 MAT-file\0", "save -ascii"],
  ])("refuses bad input %#", async (text, message) => {
    await expect(readText("t.m", text)).rejects.toThrow(message);
  });

  it("writes labels as numbers with a warning, and refuses strings", async () => {
    const notes = [];
    const labelled = fromRows([{ name: "c", type: "nominal", values: ["a", "b"] }], [["b"], [null]]);
    expect(String(await bytesOf(labelled, "matlab", (note) => notes.push(note)))).toMatch(/\["a","b"\]\n1\nNaN\n$/);
    expect(notes).toEqual([expect.stringContaining("written as numbers")]);
    expect(await bytesOf(toSparse(labelled), "matlab")).toEqual(await bytesOf(labelled, "matlab"));
    await expect(bytesOf(fromRows([{ name: "s", type: "string" }], []), "matlab")).rejects.toThrow(
      'string attribute "s"',
    );
  });
});
