import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { readDataset } from "../../src/index.ts";
import { urlOrigin } from "../../src/source/url.ts";
import { rowsOf } from "../text-files.ts";

async function serve(listener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

afterEach(() => vi.unstubAllEnvs());

test("a server that falls silent is given up, before or within its answer", async () => {
  const host = await serve((request, response) => request.url === "/half" && response.write("a,b\n"));
  const download = async (path) => buffer((await urlOrigin(host + path, 500)).chunks());
  await Promise.all(["/none", "/half"].map((path) => expect(download(path)).rejects.toThrow("nothing came for 0.5 s")));
});

test("a download goes through the proxy, unless its host is exempt", async () => {
  const host = await serve((_, response) => response.end("by\ndirect\n"));
  const proxy = await serve((request, response) => response.end(`by\n${request.url}\n`));
  vi.stubEnv("http_proxy", proxy);
  vi.stubEnv("no_proxy", "");
  expect(rowsOf(await readDataset(`${host}/t.csv`))).toEqual([[`${host}/t.csv`]]);
  vi.stubEnv("no_proxy", "127.0.0.1");
  expect(rowsOf(await readDataset(`${host}/t.csv`))).toEqual([["direct"]]);
});

test.each([
  ["windows-1250", Buffer.from("x\n\xe8aj\n", "latin1")],
  ["ISO-8859-1", Buffer.from("x\nčaj\n")],
])("the charset %s is followed unless the text is UTF-8", async (charset, body) => {
  const host = await serve((_, response) =>
    response.setHeader("content-type", `text/csv; charset=${charset}`).end(body),
  );
  expect(rowsOf(await readDataset(`${host}/t.csv`))).toEqual([["čaj"]]);
});
