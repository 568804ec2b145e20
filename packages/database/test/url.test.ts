import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { freePort } from "../../../scripts/test-ports.js";
import { addressOf } from "../src/address.ts";
import { loadDriver } from "../src/connect/driver.ts";
import { filesNamedIn, isDatabaseUrl, openDatabase } from "../src/index.ts";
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
      const address = addressOf(`postgres://ann:${typed}@host:1/db`, {});
      expect(address.shown).toBe("postgres://ann@host:1/db");
      expect(address.password).toBe(password);
    });
    fc.assert(property, { numRuns: 500 });
  });

  it.each(["postgres", "mysql"])("of an absent %s server give an error without the password", async (scheme) => {
    const error = await openDatabase(`${scheme}://ann:hunter2@127.0.0.1:${await freePort()}/d`).catch((error) => error);
    expect(error.message).toMatch(/ann@127.0.0.1:\d+\/d: cannot open the database: .*ECONNREFUSED/);
    expect(JSON.stringify(error, Object.getOwnPropertyNames(error))).not.toContain("hunter2");
  });
});

it.each([
  ["mysql://127.0.0.1:1/d?trustCertificateKeyStoreUrl=file:a.jks", '"trustCertificateKeyStoreUrl"'],
  ["mysql://127.0.0.1:1/d?serverTimezone=Asia/Tokyo", "serverTimezone must be UTC"],
  ["mysql://127.0.0.1:1/d?ssl-mode=REQUIRD", "ssl-mode must be"],
  ["mysql://127.0.0.1:1/d?ssl-mode=REQUIRED&sslMode=DISABLED", "sslMode is given twice"],
  ["mysql://127.0.0.1:1/d?useSSL=false&requireSSL=true", "requireSSL demands TLS, but useSSL turns it off"],
  ["mysql://127.0.0.1:1/d?tls-version=TLSv1.1", "tls-version must include"],
  ["mysql://127.0.0.1:1/d?ssl-ca=absent.pem", "the file that ssl-ca names"],
  ["postgres://127.0.0.1:1/d?service=x&constructor=y", '"service" or "constructor"'],
  ["postgres://127.0.0.1:1/d?gssencmode=require", "gssencmode must be"],
  ["postgres://127.0.0.1:1/d?sslrootcert=system&sslmode=require", "needs sslmode=verify-full"],
  ["postgres://127.0.0.1:1/d?connect_timeout=soon", "connect_timeout must be a whole number"],
  ["sqlite:a.db?mode=ro", '"mode"'],
])("%s is refused by its setting's name", async (url, message) => {
  await expect(openDatabase(url)).rejects.toMatchObject({ message: expect.stringContaining(message) });
});

it("lists the files that a URL names, however the settings are spelt", () => {
  expect(filesNamedIn("mysql://h/d?SSL_CA=a%20b&sslMode=trust&ssl-key=k&serverSslCert=c")).toEqual(["a b", "k", "c"]);
});

it("names a missing driver with its install command", () => {
  expect(() => loadDriver("mlee-absent-driver", "X")).toThrow("npm install mlee-absent-driver");
});

it("reads timestamps as Date.parse does", () => {
  const texts = ["2024-02-29", "0044-03-15T00:00:00Z", "2024-02-29T23:59:59.125-05:30"];
  expect(texts.map(parseTimestamp)).toEqual(texts.map(Date.parse));
  expect(["2023-02-29", "1/2/2024"].map(parseTimestamp)).toEqual([NaN, NaN]);
});
