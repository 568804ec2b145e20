import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { fromRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { writeBatches, writeDataset } from "../src/index.ts";
import { folderWith } from "./text-files.ts";

const batch = (...values) =>
  fromRows(
    [{ name: "x", type: "numeric" }],
    values.map((value) => [value]),
  );

test("the extension chooses the format and gzip, and batches share one header", async () => {
  const path = folderWith();
  await writeBatches([batch(1, 2), batch(), batch(3)], path("t.CSV.gz"));
  expect(gunzipSync(readFileSync(path("t.CSV.gz"))).toString()).toBe("x\n1\n2\n3\n");
});

test.each(["t.arff", "t.data"])("a failure leaves %s as it was, and nothing else", async (name) => {
  const path = folderWith({ [name]: "old" });
  function* failing() {
    yield batch(1);
    throw new Error("no more");
  }
  await expect(writeBatches(failing(), path(name))).rejects.toThrow("no more");
  expect([readdirSync(path()), readFileSync(path(name), "utf8")]).toEqual([[name], "old"]);
});

test.skipIf(process.platform === "win32")("a private file stays private", async () => {
  const path = folderWith()("t.csv");
  writeFileSync(path, "old", { mode: 0o600 });
  await writeDataset(batch(1), path);
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test("refuses what cannot be written", async () => {
  const path = folderWith();
  const other = fromRows([{ name: "y", type: "numeric" }], []);
  await expect(writeBatches([batch(1), other], path("t.csv"))).rejects.toThrow("attributes and labels of the first");
  await expect(writeBatches([], path("t.csv"))).rejects.toThrow("at least one batch");
  await expect(writeDataset(batch(1), path("t.xyz"))).rejects.toThrow("cannot tell the format");
  await expect(writeDataset(batch(1), path("t.bsi"))).rejects.toThrow("Parquet");
  await expect(writeDataset(batch(1), path("none/t.csv"))).rejects.toThrow("cannot write: no such file or folder");
  await expect(writeDataset(batch(1), process.stdout, { format: "c45" })).rejects.toThrow("needs a file name");
  expect(readdirSync(path())).toEqual([]);
});
