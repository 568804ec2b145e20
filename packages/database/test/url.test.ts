import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { freePort } from "../../../scripts/test-ports.js";
import { addressOf } from "../src/address.ts";
import { loadDriver } from "../src/dialects/driver.ts";
import { isDatabaseUrl, openDatabase } from "../src/index.ts";
import { parseTimestamp } from "../src/timestamp.ts";

describe("URLs", () => {
  it("are told from files and web addresses", () => {
    const urls = ["sqlite:a", "C:\\data\\a.sqlite", "a.db", "postgres://h/d", "jdbc:mysql://h/d", "MariaDB://h"];
    expect(urls.filter(isDatabaseUrl)).toEqual(urls);
    expect(["a.csv", "mysql.arff", "https://h/a.db", "-"].filter(isDatabaseUrl)).toEqual([]);
  });

  it("give any password to the driver and none to messages, escaped or not", () => {
    const password = fc.stringMatching(/^[a-z1:@/#?&; ]{1,8}$/);
    const property = fc.property(password, fc.boolean(), (password, isEscaped) => {
      const typed = isEscaped ? encodeURIComponent(password) : password;
      const { shown, location } = addressOf(`postgres://ann:${typed}@host:1/db`, {});
      expect(shown).toBe("postgres://ann@host:1/db");
      expect(decodeURIComponent(new URL(location).password)).toBe(password);
    });
    fc.assert(property, { numRuns: 500 });
  });

  it.each(["postgres", "mysql"])("of an absent %s server give an error without the password", async (scheme) => {
    const error = await openDatabase(`${scheme}://ann:hunter2@127.0.0.1:${await freePort()}/d`).catch((error) => error);
    expect(error.message).toMatch(/ann@127.0.0.1:\d+\/d: cannot open the database: .*ECONNREFUSED/);
    expect(JSON.stringify(error, Object.getOwnPropertyNames(error))).not.toContain("hunter2");
  });
});

it("names a missing driver with its install command", () => {
  expect(() => loadDriver("mlee-absent-driver", "X")).toThrow("npm install mlee-absent-driver");
});

it("reads timestamps as Date.parse does", () => {
  const texts = ["2024-02-29", "0044-03-15T00:00:00Z", "2024-02-29T23:59:59.125-05:30"];
  expect(texts.map(parseTimestamp)).toEqual(texts.map(Date.parse));
  expect(["2023-02-29", "1/2/2024"].map(parseTimestamp)).toEqual([NaN, NaN]);
});
