import fc from "fast-check";
import { expect, it } from "vitest";
import { withoutSecrets } from "../../src/text/index.ts";

it.each([
  ["postgres://ann:pw@h:5432/d?sslmode=require", "postgres://ann@h:5432/d?sslmode=require"],
  ["jdbc:mysql://h:3306/d?user=a@b&password=p&w&ssl=x", "jdbc:mysql://h:3306/d?user=a@b&ssl=x"],
  ['mysql://h/d?ssl={"passphrase":"pw"}', "mysql://h/d"],
  ["mysql://ann@cloud:p@w@[::1]/d", "mysql://ann@cloud@[::1]/d"],
  ["jdbc:oracle:thin:ann/pw@h:1521:d", "jdbc:oracle:..."],
  ["jdbc:sqlserver://h;user=ann;password=p@w", "jdbc:sqlserver://..."],
  ["mssql+pyodbc://ann:12?a=b@h/d", "mssql+pyodbc://ann@h/d"],
  ["postgres://ann:pw", "postgres://..."],
  ["redis://pw@h:1/2", "redis://h:1/2"],
  ["rediss://ann:p/w#@h?key=k.pem", "rediss://h"],
  ["https://token@h/a.csv?sig=s#f", "https://h/a.csv"],
  ["https://ann:p/w@h:8/a.csv", "https://h:8/a.csv"],
  ["https://h/npm/data@1.0/a.csv?mail=a@b&sig=s", "https://h/npm/data@1.0/a.csv"],
  ["https://ann:pw@h/a.csv?mail=a@b/secret", "https://..."],
])("%s is shown without its secrets", (url, shown) => {
  expect(withoutSecrets(url)).toBe(shown);
});

it.each(["a:b@c.csv", "C://a@b.csv", "sqlite:///a@b?.db", "jdbc:sqlite:a.db", "-"])("%s holds no secret", (text) => {
  expect(withoutSecrets(text)).toBe(text);
});

it("shows no part of a password, encoded or not", () => {
  const scheme = fc.constantFrom("postgres", "jdbc:mysql", "redis", "https");
  const password = fc.stringMatching(/^Z[Z:@/#?&; %]{0,8}$/);
  const property = fc.property(scheme, password, fc.boolean(), (scheme, password, isEncoded) => {
    const shown = withoutSecrets(`${scheme}://ann:${isEncoded ? encodeURIComponent(password) : password}@host:1/0`);
    expect(shown).toMatch(/^[a-z:]+\/\/((ann@)?host:1\/0|\.\.\.)$/);
  });
  fc.assert(property, { numRuns: 2000 });
});
