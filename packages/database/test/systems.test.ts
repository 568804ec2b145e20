import { fromRows, selectRows, toRows } from "@mlee/core-data";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { needs } from "../../../scripts/test-needs.js";
import { openDatabase, saveToDatabase } from "../src/index.ts";
import { PASSWORD, runSql, SYSTEMS } from "./servers.ts";

const numbers = (...values) =>
  fromRows(
    [{ name: "x", type: "numeric" }],
    values.map((value) => [value]),
  );

const OWN_TYPES = {
  sqlite: {
    columns: "flag BOOLEAN, ratio FLOAT, moment DATETIME, picture BLOB",
    values: "1, 5.1, '2024-02-29 21:00+09:00', x'61'",
  },
  postgresql: {
    columns: "flag BOOLEAN, ratio REAL, moment TIMESTAMPTZ, picture BYTEA",
    values: "true, 5.1, '2024-02-29 21:00', 'a'",
  },
  mysql: {
    columns: "flag ENUM('false', 'true'), ratio FLOAT, moment TIMESTAMP NULL, picture BLOB",
    values: "'true', 5.1, '2024-02-29 12:00', 'a'",
  },
};

for (const { name: system, need, isPresent, start } of SYSTEMS) {
  describe.runIf(needs(need, isPresent))(system, () => {
    let server = { url: "", stop() {} };
    beforeAll(async () => {
      server = await start();
    });
    afterAll(() => server.stop());
    const load = async (options) => (await openDatabase(server.url, options)).read();
    const cellsOf = async (table) => toRows(await load({ table })).flat();
    const save = (data, options) => saveToDatabase(data, server.url, options);

    it("loads the only table unasked, by the types of its columns and in the order of its key", async () => {
      const { columns, values } = OWN_TYPES[system];
      await runSql(
        server.url,
        `CREATE TABLE sales (id INT PRIMARY KEY, price DECIMAL(6, 2), zip VARCHAR(9), day DATE, ${columns})`,
        ...(system === "postgresql" ? ["SET TIME ZONE 'UTC-9'"] : []),
        `INSERT INTO sales VALUES (2, 19.99, '007', '1969-12-31', ${values})`,
        "INSERT INTO sales (id) VALUES (1)",
      );
      const notes = [];
      const data = await load({ onNote: (note) => notes.push(note) });
      expect(data.attributes.map(({ type }) => type).join()).toBe(
        "numeric,numeric,nominal,date,nominal,numeric,date,nominal",
      );
      expect(toRows(data)).toEqual([
        [1, null, null, null, null, null, null, null],
        [2, 19.99, "007", -86_400_000, "true", 5.1, Date.UTC(2024, 1, 29, 12), "\\x61"],
      ]);
      expect(notes).toEqual([]);
    });

    it("binds parameters, orders by keys and renames repeated columns", async () => {
      await save(numbers(3, 1, 2), { table: "few" });
      const query = `SELECT x, x * 2 AS twice FROM few WHERE x > ${system === "postgresql" ? "$1" : "?"} -- not 1`;
      expect(toRows(await load({ query, parameters: [1], keys: ["twice"] })).flat()).toEqual([2, 4, 3, 6]);
      const { attributes, relation } = await load({ query: "SELECT x, x FROM few;" });
      expect([relation, ...attributes.map(({ name }) => name)]).toEqual(["few", "x", "x_2"]);
    });

    it("gives back what was saved, whatever the names and texts", async () => {
      const name = fc.constantFrom("__proto__", 'a"b`c', "x); DROP TABLE few; --", "select", "é ?", "$1", "a.b");
      const text = fc.oneof(name, fc.constantFrom("", "\\'", "a ", "A", "😀"), fc.string());
      const time = fc.integer({ min: Date.UTC(1000, 0, 1), max: Date.UTC(9999, 0, 1) });
      const number = fc.double({ noNaN: true, noDefaultInfinity: system === "mysql" }).map((value) => value + 0);
      const rows = fc.array(fc.tuple(fc.option(number), fc.option(text), fc.option(time)));
      const names = fc.uniqueArray(name, { minLength: 4, maxLength: 4 });
      const property = fc.asyncProperty(names, rows, async ([table, ...names], rows) => {
        const attributes = ["numeric", "string", "date"].map((type, column) => ({ name: names[column], type }));
        await save(fromRows(attributes, rows), { table, ifExists: "replace", addKey: true });
        const back = await load({ table });
        expect(back.attributes.map(({ name }) => name)).toEqual(names);
        expect(toRows(back)).toEqual(rows);
      });
      await fc.assert(property, { numRuns: 8 });
    });

    it("streams batches that agree with the whole, even into the table that they come from", async () => {
      const attributes = [
        { name: "kind", type: "string" },
        { name: "id", type: "string" },
      ];
      const rows = Array.from({ length: 4500 }, (_, row) => [row === 4499 ? "late" : "early", `r${row}`]);
      await save(fromRows(attributes, rows), { table: "many", addKey: true });
      const table = await openDatabase(server.url, { table: "many" });
      const expected = [{ name: "kind", type: "nominal", values: ["early", "late"] }, attributes[1]];
      expect((await table.structure()).attributes).toEqual(expected);
      for await (const first of table.batches(10)) {
        expect(first).toMatchObject({ rowCount: 10, attributes: expected });
        break;
      }
      const saved = await save(table.batches(1000), { table: "many", ifExists: "replace", addKey: true });
      expect(saved).toEqual({ table: "many", rowCount: 4500 });
      expect(toRows(await table.read())).toEqual(rows);
    });

    it("overwrites or appends only when asked", async () => {
      await save(numbers(1), { table: "kept" });
      await expect(save(numbers(2), { table: "kept" })).rejects.toThrow('the table "kept" exists already');
      await save(numbers(3), { table: "kept", ifExists: "append" });
      expect(await cellsOf("kept")).toEqual([1, 3]);
    });

    it.each(["replace", "append"])("leaves no trace of a failed %s", async (ifExists) => {
      await save(numbers(1), { table: "safe", ifExists: "replace" });
      const tables = () => load({}).catch(({ message }) => message);
      const before = await tables();
      async function* failing() {
        yield selectRows(numbers(2), new Int32Array(1200));
        throw new Error("the source broke");
      }
      await expect(save(failing(), { table: "safe", ifExists })).rejects.toThrow("the source broke");
      expect(await cellsOf("safe")).toEqual([1]);
      expect(await tables()).toBe(before);
      expect(before).toContain('"safe"');
    });

    it("changes nothing while loading", async () => {
      await save(numbers(1), { table: "fixed" });
      const queries = [
        "DELETE FROM fixed",
        "DELETE FROM fixed RETURNING x",
        "DROP TABLE fixed",
        "SELECT 1; DROP TABLE fixed",
      ];
      for (const query of queries) await expect(load({ query })).rejects.toMatchObject({ name: "MleeError" });
      expect(await cellsOf("fixed")).toEqual([1]);
    });

    it("says what is wrong or lost", async () => {
      await expect(load({ table: "saless" })).rejects.toThrow('Did you mean "sales"?');
      await expect(load({ query: "SELECT nope FROM sales" })).rejects.toThrow(/nope/);
      await expect(load({ table: "sales", keys: ["nope"] })).rejects.toThrow(/nope/);
      const bags = fromRows([{ name: "bag", type: "relational", attributes: [] }], []);
      await expect(save(bags)).rejects.toThrow('the relational attribute "bag"');
      const notes = [];
      await save(
        { ...numbers(1), weights: Float64Array.of(2) },
        { table: "weighed", onNote: (note) => notes.push(note) },
      );
      expect(notes).toEqual([expect.stringContaining("holds no weights")]);
      expect(notes.join()).not.toContain(PASSWORD);
    });

    if (system === "sqlite") {
      it("refuses a word among numbers, and creates no file to read", async () => {
        await runSql(server.url, "CREATE TABLE loose (x REAL)", "INSERT INTO loose VALUES (1), (''), ('tall')");
        await expect(load({ table: "loose" })).rejects.toThrow(
          'row 3, column "x": expected a number, found the text "tall"',
        );
        await expect(openDatabase(`${server.url}.absent`)).rejects.toThrow("no such file");
      });
      return;
    }

    it("takes credentials from a JDBC URL or from options", async () => {
      const bare = server.url.replace(`ann:${PASSWORD}@`, "");
      const jdbc = await openDatabase(`jdbc:${bare}?user=ann&password=${PASSWORD}`, { table: "sales" });
      expect((await jdbc.read()).rowCount).toBe(2);
      const refusal = openDatabase(bare, { user: "ann", password: "wrong-word", table: "sales" });
      await expect(refusal).rejects.toThrow(/^(?!.*wrong-word).*cannot open the database: .*ann/);
    });

    it("reaches a table in another schema", async () => {
      await runSql(server.url, "CREATE SCHEMA other");
      await save(numbers(8), { table: "other.t" });
      expect(toRows(await load({ query: "SELECT x FROM other.t" }))).toEqual([[8]]);
      expect(await cellsOf("other.t")).toEqual([8]);
    });

    it("fails, and does not end early, when the connection is lost among the rows", async () => {
      // Doubles, since a BIGINT column is read to its end before the first batch, to see whether it needs text.
      const doubles = "(SELECT CAST(seq AS DOUBLE) AS n FROM seq_1_to_90000000) AS t";
      const source = system === "mysql" ? doubles : "generate_series(1, 50000)";
      const rows = (await openDatabase(server.url, { query: `SELECT * FROM ${source}` })).batches(10);
      async function readAll() {
        let isFirst = true;
        for await (const _ of rows) {
          if (isFirst) await endReader();
          isFirst = false;
        }
      }
      async function endReader() {
        if (system === "postgresql") {
          await runSql(server.url, "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query LIKE 'FETCH%'");
          return;
        }
        const [[id]] = await runSql(
          server.url,
          "SELECT id FROM information_schema.processlist WHERE info LIKE 'SELECT * %'",
        );
        await runSql(server.url, `KILL ${id}`);
      }
      await expect(readAll()).rejects.toMatchObject({
        name: "MleeError",
        message: expect.stringMatching(/connection/i),
      });
    });
  });
}
