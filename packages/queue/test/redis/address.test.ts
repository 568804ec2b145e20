import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAddress } from "../../src/redis/address.ts";
import { explain } from "../../src/redis/connection.ts";

test.each([
  ["redis://hub", "redis://hub:6379", { host: "hub", port: 6379, db: 0, username: undefined, password: undefined }],
  ["redis://ann:pw@hub:7000/3", "redis://hub:7000/3", { port: 7000, db: 3, username: "ann", password: "pw" }],
  ["redis://pw@hub/", "redis://hub:6379", { username: undefined, password: "pw" }],
  ["redis://:p@s/s?w#r:d 100%@hub", "redis://hub:6379", { host: "hub", password: "p@s/s?w#r:d 100%" }],
  ["redis://ann:12/3@hub", "redis://hub:6379", { host: "hub", username: "ann", password: "12/3" }],
  ["rediss://[::1]:7000", "rediss://[::1]:7000", { host: "::1", tls: { servername: undefined } }],
  ["REDISS://hub.example", "rediss://hub.example:6379", { tls: { servername: "hub.example" } }],
])("%s", (url, shown, options) => {
  expect(parseAddress(url)).toMatchObject({ shown, options });
});

test("any password arrives as it is, escaped or not, and is not shown", () => {
  const holds = (password) => {
    const spellings = [encodeURIComponent(password), ...(password.includes("%") ? [] : [password])];
    for (const spelling of spellings) {
      expect(parseAddress(`redis://:${spelling}@hub:1`)).toMatchObject({
        shown: "redis://hub:1",
        options: { password },
      });
    }
  };
  fc.assert(fc.property(fc.string({ minLength: 1 }), holds));
});

test.each([
  "",
  "hub:6379",
  "http://:secret@hub",
  "redis://ann:secret",
  "redis://:secret@",
  "redis://:secret@hub:99999",
  "redis://hub?password=secret",
  "redis://:secret@hub?ca=file",
  "rediss://hub?ca=secret-and-absent",
])("%j is refused without being quoted", (url) => {
  expect(() => parseAddress(url)).toThrow(/^(?!.*secret).*queue's URL/);
});

test("an error keeps neither the password nor the client's own error", () => {
  const address = parseAddress("redis://:a-long-secret@hub");
  for (const text of ["ERR bad a-long-secret", "ERR unknown command 'auth', with args beginning with: 'a-long-sec"]) {
    const error = explain(Object.assign(new Error(text), { command: { args: ["a-long-secret"] } }), address);
    expect(error.message).toMatch(/^cannot use Redis at redis:\/\/hub:6379: ERR (bad \*\*\*|unknown command 'auth')$/);
    expect(error.cause).toBeUndefined();
  }
});
