import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readDataset } from "../../src/index.ts";
import { folderWith, readText, rowsOf } from "../text-files.ts";

const SAMPLES = {
  "t.arff":
    "% é\r\n@relation r\r\n@attribute a real\r\n@attribute b {'x y',😀}\r\n@data\r\n1.5e3,'x y'\r\n{1 😀},{2}\r\n?,😀",
  "t.csv": 'a;b\r\n1,5;"x\r\n""y"""\r\n\r\n-2;😀\r\n3;é',
  "t.tsv": "a\tb\r1\tx\r2\ty\r",
  "t.libsvm": "1 1:0.5 3:2 # é\r\n-1 2:1e-3\n",
};

function* inTwo(bytes, cut) {
  yield bytes.subarray(0, cut);
  yield bytes.subarray(cut);
}

const ENCODED = {
  "UTF-8": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
};

for (const [encoding, encode] of Object.entries(ENCODED)) {
  test.each(Object.keys(SAMPLES))(`%s in ${encoding} reads the same wherever it is cut`, async (name) => {
    const { rows, attributes } = await readText(name, SAMPLES[name]);
    expect(rows.length).toBeGreaterThan(1);
    const bytes = encode(SAMPLES[name]);
    const singly = (all) => Array.from(all, (byte) => Uint8Array.of(byte));
    const sources = [singly(bytes), singly(gzipSync(bytes)), ...Array.from(bytes.keys(), (cut) => inTwo(bytes, cut))];
    for (const source of sources) {
      const data = await readDataset(source, { name });
      expect([data.attributes, rowsOf(data)]).toEqual([attributes, rows]);
    }
  });
}

test("lines are counted the same wherever the input is cut", async () => {
  const bytes = Buffer.from('a,b\r\n1,"x\r\ny"\r\n\r\n2,z\r3\r\n4,w\r\n');
  for (const cut of bytes.keys()) {
    await expect(readDataset(inTwo(bytes, cut), { name: "t.csv" })).rejects.toThrow(
      "t.csv:6: expected 2 values, found 1",
    );
  }
});

test("a long CSV cell over many lines may cross any number of chunks", async () => {
  const cell = "line\n".repeat(3000).trim();
  const bytes = Buffer.from(`a,b\n1,"${cell}"\n2,"${cell}"\n3,x\n`);
  const chunks = Array.from({ length: Math.ceil(bytes.length / 97) }, (_, at) => bytes.subarray(97 * at, 97 * at + 97));
  expect(rowsOf(await readDataset(chunks))).toEqual([
    [1, cell],
    [2, cell],
    [3, "x"],
  ]);
});

test("a C4.5 row over several lines may cross the end of a file's chunk", async () => {
  const count = 60_000;
  const path = folderWith({
    "t.names": "y, n.\na: continuous.\nb: continuous.\n",
    "t.data": "1,\r\n22,\r\ny.\r\n".repeat(count),
  });
  const data = await readDataset(path("t"));
  expect(data.rowCount).toBe(count);
  expect(new Set(data.columns[1].values)).toEqual(new Set([22]));
});

test("a line past the limit is refused", async () => {
  function* endless() {
    yield Buffer.from("@relation r\n@attribute a string\n@data\n");
    const letters = Buffer.alloc(1 << 22, "x");
    for (;;) yield letters;
  }
  await expect(readDataset(endless(), { name: "t.arff" })).rejects.toThrow(/t.arff:4: .*limit of 64 MiB/);
});
