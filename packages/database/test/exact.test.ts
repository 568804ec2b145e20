// No value changes on its way in or out, and a save that is refused leaves no trace.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { fromRows, toRows } from "@mlee/core-data";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { needs } from "../../../scripts/test-needs.js";
import { openDatabase, saveToDatabase } from "../src/index.ts";
import { PASSWORD, runSql, SYSTEMS } from "./servers.ts";

const NOON = new Date("2024-02-29T12:00:00Z");
const MIDNIGHT = new Date("2024-02-29T00:00:00Z");
const SPLIT_SECOND = new Date("2024-02-29T12:00:00.250Z");

/** A column's type, a value that it keeps, and one that it would change. */
const ON_SERVERS = [
  ["INT", 2, 1.5],
  ["BIGINT", "9007199254740993", "007"],
  ["DECIMAL(6, 2)", 19.9, 19.999],
  ["DECIMAL(6, 2)", "1.5", "1.505"],
  ["FLOAT(24)", 5.1, 16_777_217],
  ["DOUBLE PRECISION", 0.1 + 0.2, "9007199254740993"],
  ["VARCHAR(3)", "abc", "abcd"],
  ["VARCHAR(3)", "ab ", "abc  "],
  ["DATE", MIDNIGHT, NOON],
  ["DATE", "2024-02-29", "2024-02-29 12:00"],
  ["TIMESTAMP(0) NULL", NOON, SPLIT_SECOND],
  ["TIMESTAMP(3) NULL", SPLIT_SECOND, "2024-02-29 12:00:00.2504"],
  ["TIME(0)", "12:00:00", "12:00:00.4"],
];
const APPENDS = {
  sqlite: [
    ["INT", 1.5, "007"],
    ["REAL", 0.1 + 0.2, "9007199254740993"],
    ["NUMERIC", "9007199254740993", "0.12345678901234567890"],
    ["INTEGER PRIMARY KEY", 7, null],
    ["TEXT", 2 ** 40, "a\0b"],
    ["TEXT", "😀", "\ud83d"],
    ["INT UNIQUE ON CONFLICT REPLACE", 1, 1],
    ["INT UNIQUE ON CONFLICT IGNORE", 1, 1],
  ],
  postgresql: [...ON_SERVERS, ["BOOLEAN", "true", "maybe"], ["CHAR(3)", "ab", "abcd"], ["NAME", "a", "a".repeat(70)]],
  mysql: [
    ...ON_SERVERS,
    ["ENUM('low', 'high')", "low", "LOW"],
    ["ENUM('low', 'high')", "high", 2],
    ["SET('a', 'b')", "a,b", "b,a"],
    ["CHAR(3)", "ab", "ab "],
    ["TEXT CHARACTER SET latin1", "é", "😀"],
    ["YEAR", 2024, 24],
    ["BIT(8)", 200, 1.5],
    ["BINARY(2)", "ab", "a"],
  ],
};

/** A column's type, a literal, and the cell that it must give. */
const WIDE = [
  ["BIGINT", "9007199254740993", "9007199254740993"],
  ["BIGINT", "-1152921504606847000", "-1152921504606847000"],
  ["BIGINT", "9007199254740991", 9_007_199_254_740_991],
];
const DECIMALS = [
  ["DECIMAL(30, 20)", "0.33333333333333333333", 1 / 3],
  ["DECIMAL(30, 2)", "123456789012345678.91", "123456789012345678.91"],
  ["DECIMAL(30, 20)", "19.99", 19.99],
];
const READS = {
  sqlite: [
    ...WIDE,
    ["", "9007199254740993", "9007199254740993"],
    ["TEXT", "'é' || char(0) || 'b'", "é\0b"],
    ["BLOB", "x'00ff'", "\\x00ff"],
    ["DATETIME", "'2024-02-29 12:00:00.250456'", SPLIT_SECOND.getTime()],
  ],
  postgresql: [
    ...WIDE,
    ...DECIMALS,
    ["NUMERIC", "1e400", `1${"0".repeat(400)}`],
    ["DATE", "'infinity'", "infinity"],
    ["TIMESTAMP", "'2024-02-29 12:00:00.250456'", SPLIT_SECOND.getTime()],
  ],
  mysql: [
    ...WIDE,
    ...DECIMALS,
    ["BIT(64)", "18446744073709551615", "18446744073709551615"],
    ["BIT(3)", "5", 5],
    ["DATE", "'0000-00-00'", null],
    ["DATETIME", "'2024-02-00'", "2024-02-00 00:00:00"],
    ["DATETIME(6)", "'2024-02-29 12:00:00.250456'", SPLIT_SECOND.getTime()],
    ["DATETIME(6)", "'2024-02-29 12:00:00.25'", SPLIT_SECOND.getTime()],
    ["POINT", "POINT(0, 0)", `\\x0000000001010000${"0".repeat(34)}`],
  ],
};

const TRIGGER = {
  sqlite: ["CREATE TRIGGER noted AFTER INSERT ON watched BEGIN INSERT INTO log VALUES (NEW.x); END"],
  postgresql: [
    "CREATE FUNCTION note() RETURNS trigger AS 'BEGIN INSERT INTO log VALUES (NEW.x); RETURN NEW; END' LANGUAGE plpgsql",
    "CREATE TRIGGER noted AFTER INSERT ON watched FOR EACH ROW EXECUTE FUNCTION note()",
  ],
  mysql: ["CREATE TRIGGER noted AFTER INSERT ON watched FOR EACH ROW INSERT INTO log VALUES (NEW.x)"],
};

function column(...values) {
  const type = values[0] instanceof Date ? "date" : typeof values[0] === "string" ? "string" : "numeric";
  return fromRows(
    [{ name: "x", type }],
    values.map((value) => [value instanceof Date ? value.getTime() : value]),
  );
}

const mariadb = SYSTEMS.find(({ name }) => name === "mysql");
const withoutReturning = {
  ...mariadb,
  title: "mysql without RETURNING",
  start: () => mariadb.start({ version: "8.0.1" }),
};

for (const { name: system, title = system, need, isPresent, start } of [...SYSTEMS, withoutReturning]) {
  describe.runIf(needs(need, isPresent))(title, () => {
    let server = { url: "", stop() {} };
    beforeAll(async () => {
      server = await start();
    });
    afterAll(() => server.stop());
    const sql = (...statements) => runSql(server.url, ...statements);
    const cellsOf = async (table) => toRows(await (await openDatabase(server.url, { table })).read()).flat();
    const save = (ifExists, table, data, url = server.url) => saveToDatabase(data, url, { table, ifExists });
    const tables = () => openDatabase(server.url).catch(({ message }) => message);

    it.each(APPENDS[system])("appends to %s the value %j, but not %j", async (type, kept, changed) => {
      await sql("DROP TABLE IF EXISTS t", `CREATE TABLE t (x ${type})`);
      await save("append", "t", column(kept));
      const before = await cellsOf("t");
      expect(before).toHaveLength(1);
      await expect(save("append", "t", column(changed))).rejects.toMatchObject({ name: "MleeError" });
      expect(await cellsOf("t")).toEqual(before);
    });

    it("names the value that would change, and takes back the rows before it", async () => {
      await sql("CREATE TABLE whole (x INT)");
      const values = [...Array(1200).keys(), system === "sqlite" ? "01" : "1.5"].map(String);
      await expect(save("append", "whole", column(...values))).rejects.toThrow(/row 1201|"1\.5"/);
      expect(await cellsOf("whole")).toEqual([]);
    });
    if (title !== system) return;

    it.each(READS[system])("reads from %s the value %s whole", async (type, literal, cell) => {
      await sql("DROP TABLE IF EXISTS t", `CREATE TABLE t (x ${type})`, `INSERT INTO t VALUES (${literal})`);
      expect(await cellsOf("t")).toEqual([cell]);
    });

    it("keeps numbers that lie next to whole ones", async () => {
      const values = [1e-17, -1e-17, 5e-324, 1 - 2 ** -53, 2 ** -53 - 1, 1 + 2 ** -52, 2 ** 63];
      await save("fail", "close", column(...values));
      await save("append", "close", column(...values));
      expect(await cellsOf("close")).toEqual([...values, ...values]);
    });

    it("reads all of a column as text if a late value needs it, also in batches", async () => {
      await sql("CREATE TABLE ids (x BIGINT)", "INSERT INTO ids VALUES (1), (NULL), (9007199254740993)");
      const notes = [];
      const table = await openDatabase(server.url, { table: "ids", onNote: (note) => notes.push(note) });
      const cells = [];
      for await (const batch of table.batches(1)) cells.push(...toRows(batch).flat());
      expect(cells).toEqual(["1", null, "9007199254740993"]);
      expect(notes).toEqual([expect.stringContaining('"x" is read as text, since 9007199254740993 has more digits')]);
    });

    it("replaces no view, and no table with a trigger or with a foreign key that points at it", async () => {
      await sql(
        "CREATE TABLE parent (x INT PRIMARY KEY)",
        "CREATE TABLE child (x INT, FOREIGN KEY (x) REFERENCES parent (x) ON DELETE CASCADE)",
        "CREATE TABLE tree (x INT PRIMARY KEY, up INT, FOREIGN KEY (up) REFERENCES tree (x))",
        "CREATE VIEW shown AS SELECT x FROM child",
        ...["watched", "log"].map((name) => `CREATE TABLE ${name} (x INT)`),
        ...TRIGGER[system],
        ...["parent", "child"].map((name) => `INSERT INTO ${name} VALUES (1)`),
      );
      const before = await tables();
      await expect(save("replace", "parent", column(2))).rejects.toThrow("a foreign key of child");
      await expect(save("replace", "shown", column(2))).rejects.toThrow("it is a view");
      await expect(save("replace", "watched", column(2))).rejects.toThrow("it has the trigger noted");
      await save("replace", "tree", column(2));
      await save("append", "watched", column(3));
      expect(await tables()).toBe(before);
      expect(await Promise.all(["parent", "shown", "log", "tree"].map(cellsOf))).toEqual([[1], [1], [3], [2]]);
    });

    if (system === "postgresql") {
      it("keeps partitions, and notices rows that a trigger skips", async () => {
        await sql(
          "CREATE TABLE sorted (x INT) PARTITION BY LIST (x)",
          "CREATE TABLE rest PARTITION OF sorted DEFAULT",
          "CREATE FUNCTION skip() RETURNS trigger AS 'BEGIN RETURN NULL; END' LANGUAGE plpgsql",
          "CREATE TRIGGER skipped BEFORE INSERT ON rest FOR EACH ROW WHEN (NEW.x = 2) EXECUTE FUNCTION skip()",
        );
        await expect(save("replace", "sorted", column(1))).rejects.toThrow("no plain table");
        await expect(save("replace", "rest", column(1))).rejects.toThrow("a part of the table sorted");
        await expect(save("append", "sorted", column(1, 2))).rejects.toThrow("skips or diverts rows");
        expect(await cellsOf("sorted")).toEqual([]);
      });
    }

    if (system === "mysql") {
      it.each(["MyISAM", "Aria", "MEMORY"])("appends nothing that %s could not take back", async (engine) => {
        await sql(`ALTER TABLE log ENGINE=${engine}`);
        await expect(save("append", "log", column(4))).rejects.toThrow(`the engine ${engine}`);
        await expect(save("append", "watched", column(4))).rejects.toThrow("a trigger that may write to log");
        expect(await cellsOf("log")).toEqual([3]);
      });

      it("puts a table back if a foreign key that the user cannot see holds it", async () => {
        const url = server.url.replace(`ann:${PASSWORD}`, "eve");
        await sql(
          "CREATE TABLE held (x INT PRIMARY KEY)",
          "CREATE DATABASE hidden",
          "CREATE TABLE hidden.t (x INT, FOREIGN KEY (x) REFERENCES lab.held (x))",
          "CREATE USER eve@'127.0.0.1'",
          "GRANT ALL ON lab.* TO eve@'127.0.0.1'",
        );
        const before = await tables();
        await expect(save("replace", "held", column(2), url)).rejects.toThrow(/foreign key/);
        expect(await tables()).toBe(before);
        expect(String(await sql("SHOW CREATE TABLE hidden.t"))).toContain("`lab`.`held`");
      });
    }

    if (system !== "sqlite") return;

    it("refuses text that is no UTF-8, and a second statement", async () => {
      await sql("CREATE TABLE latin (x TEXT)", "INSERT INTO latin VALUES (CAST(x'5a6feb' AS TEXT))");
      await expect(cellsOf("latin")).rejects.toThrow('column "x" holds text that is not UTF-8');
      await expect((await openDatabase(server.url, { query: "SELECT 1; SELECT 2" })).read()).rejects.toThrow("syntax");
    });

    it("leaves no file of a failed save", async () => {
      await expect(save("fail", "t", column("\0"), `${server.url}.new.db`)).rejects.toThrow("U+0000");
      expect(existsSync(`${server.url.slice("sqlite:".length)}.new.db`)).toBe(false);
    });

    const hasShell = spawnSync("sqlite3", ["-version"]).status === 0;
    it.runIf(needs("the sqlite3 program", hasShell))("shares a file in WAL mode with a live writer", async () => {
      const path = server.url.slice("sqlite:".length);
      const other = spawn("sqlite3", [path]);
      onTestFinished(() => other.kill());
      async function tell(statements) {
        other.stdin.write(`.output /dev/null\n${statements};\n.output\nSELECT 'done';\n`);
        await once(other.stdout, "data");
      }
      await tell("PRAGMA journal_mode = WAL; CREATE TABLE live (x INT); INSERT INTO live VALUES (1)");
      await tell("BEGIN IMMEDIATE; INSERT INTO live VALUES (2)");
      expect(statSync(`${path}-wal`).size).toBeGreaterThan(0);
      expect(await cellsOf("live")).toEqual([1]);
      await expect(save("append", "live", column(9))).rejects.toThrow("locked");
      await tell("COMMIT");
      await save("append", "live", column(3));
      await tell("INSERT INTO live SELECT sum(x) FROM live");
      expect(await cellsOf("live")).toEqual([1, 2, 3, 6]);
    });
  });
}
