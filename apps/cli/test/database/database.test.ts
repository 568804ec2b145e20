import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { PASSWORD, SYSTEMS } from "../../../../packages/database/test/servers.ts";
import { needs } from "../../../../scripts/test-needs.js";
import { example, mlee, scratch } from "../cli.ts";

const postgresql = SYSTEMS.find(({ name }) => name === "postgresql");
const others = SYSTEMS.filter(({ name }) => name !== "postgresql");
const rowsOf = ({ stdout }) => JSON.parse(stdout).rows;

describe.runIf(needs(postgresql.need, postgresql.isPresent))("commands on a database", () => {
  let server = { url: "", stop() {} };
  beforeAll(async () => {
    server = await postgresql.start();
  });
  afterAll(() => server.stop());

  it("convert saves a table, will not overwrite it, and loads it with a password from the environment", () => {
    const save = () => mlee(["convert", example("iris.arff"), server.url, "--into-table", "iris", "--add-key"]);
    expect(save().stderr).toContain('saved 150 rows to the table "iris"');
    expect(save()).toMatchObject({ status: 2, stderr: expect.stringContaining("--if-exists replace") });
    const env = { ...process.env, MLEE_DB_PASSWORD: PASSWORD };
    const loaded = mlee(["convert", server.url.replace(`:${PASSWORD}`, ""), "--to", "plain-json"], { env });
    expect(rowsOf(loaded)).toEqual(rowsOf(mlee(["convert", example("iris.arff"), "--to", "plain-json"])));
  });

  it("run shows and stores no password, even with --debug", () => {
    const cwd = scratch();
    const run = (query) => mlee(["run", server.url, "--query", query, "-l", "majority", "-d"], { cwd });
    const [good, bad] = [run("SELECT * FROM iris"), run("SELECT nope")];
    expect(mlee(["run", `jdbc:${server.url}`, "--table", "iris", "-l", "majority", "-s", "2"], { cwd }).status).toBe(0);
    expect([good.status, bad.status]).toEqual([0, 2]);
    expect(existsSync(join(cwd, "mlee-results", "iris_1.results"))).toBe(true);
    const files = readdirSync(cwd, { recursive: true }).map((name) => join(cwd, name));
    const stored = files.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, "utf8"));
    const all = [...files, ...stored, good.stdout, good.stderr, bad.stdout, bad.stderr].join();
    expect(all).not.toContain(PASSWORD);
    expect(all).not.toContain(encodeURIComponent(PASSWORD));
  });
});

for (const system of others) {
  it.runIf(needs(system.need, system.isPresent))(`convert streams to and from ${system.name}`, async () => {
    const server = await system.start();
    try {
      const input = `when,size,name\n2024-03-14T10:00:00.250,1.5,O'Brien\n,,Zoë\n`;
      expect(mlee(["convert", "-", server.url, "--stream", "--add-key"], { input }).status).toBe(0);
      expect(mlee(["convert", server.url, "--stream", "--to", "csv"]).stdout).toBe(input);
    } finally {
      await server.stop();
    }
  });
}
