import { request } from "node:http";
import { beforeAll, describe, expect, test } from "vitest";
import { startServer } from "../server.ts";

let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => {
  server = await startServer();
  await server.openExample("weather");
});

/** Not `fetch`, which would not send another Host. It always goes to the test's own server. */
function send(method, path, headers = {}) {
  return new Promise<{ status; headers; body }>((resolve, reject) => {
    const sent = request(server.origin + path, { method, headers }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
    });
    sent.on("error", reject).end(method.startsWith("P") ? "{}" : undefined);
  });
}

const ROUTES = [
  ["GET", "/"],
  ["GET", "/page.js"],
  ["GET", "/page.css"],
  ["GET", "/api/state"],
  ["GET", "/api/table"],
  ["POST", "/api/queries/files.list"],
  ["POST", "/api/jobs/data.open"],
  ["GET", "/api/results/1"],
  ["GET", "/api/results/1/document"],
  ["POST", "/api/results/1/stop"],
  ["POST", "/api/undo"],
  ["POST", "/api/redo"],
  ["DELETE", "/api/results/1"],
  ["PUT", "/api/dropped"],
  ["OPTIONS", "/api/state"],
  ["GET", "/no-such-address"],
];

describe.each(ROUTES)("%s %s", (method, path) => {
  const refusal = async (headers, query = "") => {
    const { status, body } = await send(method, path + query, headers);
    expect(body).not.toContain(server.token);
    return `${status} ${body}`;
  };

  test("needs the token", async () => {
    const almost = server.token.slice(0, -1);
    for (const query of ["", "?token=", `?token=${almost}`, `?token=${almost}x`, `?token=${server.token}0`]) {
      expect(await refusal({}, query)).toMatch(/^403 .*the token is missing or wrong/);
    }
    expect(await refusal({ Authorization: `Bearer ${almost}` })).toMatch(/^403 .*the token/);
    expect(await refusal({ Cookie: `token=${server.token}` })).toMatch(/^403 .*the token/);
  });

  test("refuses another Origin or Host, even with the token", async () => {
    const { port } = new URL(server.origin);
    const query = `?token=${server.token}`;
    for (const Origin of ["https://example.test", "null", "http://127.0.0.1", `${server.origin}.example.test`]) {
      expect(await refusal({ Origin }, query)).toMatch(/^403 .*only its own page/);
    }
    for (const Host of [`example.test:${port}`, `localhost.example.test:${port}`, "127.0.0.1"]) {
      expect(await refusal({ Host, Origin: `http://${Host}` }, query)).toMatch(/^403 .*only under the address/);
    }
  });
});

test("the page is served for the token, with headers that keep it to itself", async () => {
  const { port } = new URL(server.origin);
  for (const Host of [`127.0.0.1:${port}`, `localhost:${port}`]) {
    const { status, headers } = await send("GET", `/?token=${server.token}`, { Host, Origin: `http://${Host}` });
    expect(status).toBe(200);
    expect(headers).toMatchObject({ "referrer-policy": "no-referrer", "cache-control": "no-store" });
    expect(headers["content-security-policy"]).toMatch(
      /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/,
    );
    expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*/);
    expect(Object.keys(headers).filter((name) => /cookie|access-control/.test(name))).toEqual([]);
  }
});

test("a malformed call gets a message, and changes nothing", async () => {
  const before = await server.table();
  await expect(server.call("POST", "jobs/data.filter", "not json")).rejects.toThrow("expected a JSON object");
  await expect(server.start("data.remove", { names: "outlook" })).rejects.toThrow("names: Invalid input");
  await expect(server.start("constructor")).rejects.toThrow('there is no operation "constructor"');
  await expect(server.query("data.filter", { spec: "normalise" })).rejects.toThrow("is a job");
  await expect(server.query("data.cells", { row: 0, rows: 1e9, column: 0, columns: 1 })).rejects.toThrow(
    "rows: Too big",
  );
  await expect(server.call("GET", "results/99")).rejects.toThrow("no longer in the history");
  expect(await server.table()).toEqual(before);
});
