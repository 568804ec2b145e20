import { once } from "node:events";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { openTable, readDataset } from "../../src/index.ts";
import { collect, folderWith, readText, rowsOf } from "../text-files.ts";

const ARFF = "% remark\n@relation r\n@attribute a real\n@data\n1\n2\n3\n";

test.each([
  ["Sales.2020.CSV.gz", gzipSync("a,b\n1,2\n"), "csv", "Sales.2020"],
  ["wrong.csv", ARFF, "arff", "wrong"],
  ["packed.txt", gzipSync(ARFF), "arff", "packed"],
  ["a9a", "-1 3:1 11:1\n+1 5:1\n", "libsvm", "a9a"],
  ["pairs.dat", "1 3:1\n", "svmlight", "pairs"],
  ["plain.dat", "1 3\n2 4\n", "csv", "plain"],
])("%s is recognised", async (name, content, format, stem) => {
  expect(await openTable(folderWith({ [name]: content })(name))).toMatchObject({ format, stem });
});

test.each([
  ["t.bsi", Buffer.of(0xac, 0xed, 0, 5), "SerializedInstancesLoader"],
  ["t.csv", "<!DOCTYPE html>\n<html>", "web page"],
  ["t.csv", Buffer.from(Array.from({ length: 500 }, (_, at) => (at * 37) % 256)), "found binary data"],
  ["t.arff.gz", gzipSync(ARFF).subarray(0, 30), "damaged or cut short"],
])("%s is refused with its cause (%#)", async (name, content, message) => {
  await expect(readText(name, content)).rejects.toThrow(message);
});

test("a mistyped file, format or encoding gets a clear answer", async () => {
  const path = folderWith({ "sales.arff": ARFF });
  await expect(readDataset(path("sale.arff"))).rejects.toThrow('no such file. Did you mean "sales.arff"?');
  await expect(readDataset(path("sales.arff"), { format: "arf" })).rejects.toThrow('Did you mean "arff"?');
  await expect(readDataset(path("sales.arff"), { encoding: "klingon" })).rejects.toThrow("no encoding");
});

test("a stream gives its structure, and then its rows once", async () => {
  const table = await openTable(Readable.from([ARFF]));
  expect((await table.structure()).attributes).toEqual([{ name: "a", type: "numeric" }]);
  expect((await collect(table.batches(2))).map(rowsOf)).toEqual([[[1], [2]], [[3]]]);
  await expect(table.read()).rejects.toThrow("only once");
});

test("batches come before an endless stream ends, and leaving them closes it", async () => {
  let closed = false;
  function* endless() {
    try {
      yield Buffer.from(ARFF);
      for (;;) yield Buffer.from("4\n".repeat(1000));
    } finally {
      closed = true;
    }
  }
  for await (const batch of (await openTable(endless())).batches(50_000)) {
    expect(batch.rowCount).toBe(50_000);
    break;
  }
  expect(closed).toBe(true);
});

test("a CSV stream too long for memory can still be read twice over", async () => {
  const block = Buffer.from(`1,${"x".repeat(997)}\n`.repeat(1000));
  const chunks = [Buffer.from("a,b\n2,y\n"), ...new Array(20).fill(block), Buffer.from("oops,z\n")];
  const data = await readDataset(chunks);
  expect(data.rowCount).toBe(20_002);
  expect([...data.columns[0].values.subarray(-2)]).toEqual([1, NaN]);
});

test("reads from a URL, and keeps its secrets out of messages", async () => {
  const files = { "/t.arff.gz": gzipSync(ARFF), "/db.names": "y,n.\nx: continuous.", "/db.data": "1,y\n" };
  const server = createServer((request, response) => {
    const isKnown = request.headers.authorization === `Basic ${btoa("me:secret")}`;
    const body = isKnown ? files[request.url.split("?")[0]] : undefined;
    response.writeHead(body === undefined ? 404 : 200, { connection: "close" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  const read = (name) => readDataset(`http://me:secret@${host}/${name}?token=secret`);
  try {
    expect((await read("t.arff.gz")).rowCount).toBe(3);
    expect(rowsOf(await read("db.data"))).toEqual([[1, "y"]]);
    const message = `http://${host}/none.csv: cannot download: the server answered 404 Not Found`;
    await expect(read("none.csv")).rejects.toMatchObject({ message });
  } finally {
    server.close();
  }
});
