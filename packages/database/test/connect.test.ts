// What a URL's settings do, as the server itself reports it.
import { join } from "node:path";
import { fromRows, toRows } from "@mlee/core-data";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { needs } from "../../../scripts/test-needs.js";
import { openDatabase, saveToDatabase } from "../src/index.ts";
import { PASSWORD, runSql, SYSTEMS } from "./servers.ts";

const UNTRUSTED = /self.signed|unable to verify/;
const WRONG_NAME = /127\.0\.0\.1 is not in the cert/;
const NO_TLS = /does not support/;

/** Starts a server with TLS and one without. `outcome` gives "tls", "plain" or the error's message. */
function twoServers({ start }, isEncrypted) {
  const servers = {};
  beforeAll(async () => {
    servers.secure = await start({ hasTls: true });
    servers.plain = await start();
  });
  afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));
  afterEach(() => vi.unstubAllEnvs());
  async function outcome(url, settings) {
    const query = settings.replace(/\w+\.(pem|key)/g, (name) => join(servers.secure.folder, name));
    try {
      return isEncrypted.test(await runSql(`${url}?${query}`, isEncrypted.sql)) ? "tls" : "plain";
    } catch (error) {
      return error.message.split("cannot open the database: ").at(-1);
    }
  }
  return { servers, outcome };
}

const byName = (url) => url.replace("127.0.0.1", "localhost");
const as = (user, url) => url.replace(`ann:${PASSWORD}`, user);
const [, postgresql, mysql] = SYSTEMS;

describe.runIf(needs(mysql.need, mysql.isPresent))("MySQL URLs", () => {
  const { servers, outcome } = twoServers(mysql, { sql: "SHOW STATUS LIKE 'Ssl_cipher'", test: (rows) => rows[0][1] });
  const asMysql = (url) => url.replace("mariadb:", "jdbc:mysql:");

  it.each([
    ["", /^tls$/, /^plain$/],
    ["ssl-mode=PREFERRED", /^tls$/, /^plain$/],
    ["useSSL=true&requireSSL=false", /^tls$/, /^plain$/],
    ["ssl-mode=DISABLED", /^plain$/, /^plain$/],
    ["useSSL=false&serverTimezone=UTC&characterEncoding=UTF-8&allowPublicKeyRetrieval=true", /^plain$/, /^plain$/],
    ["ssl-mode=REQUIRED", /^tls$/, NO_TLS],
    ["sslmode=require&connectTimeout=9000&compress=true", /^tls$/, NO_TLS],
    ["sslMode=trust", /^tls$/, NO_TLS],
    ["useSSL=true&requireSSL=true", /^tls$/, NO_TLS],
    ["sslMode=PREFERRED&requireSSL=true", /^tls$/, NO_TLS],
    ['ssl={"rejectUnauthorized":false}', /^tls$/, NO_TLS],
    ["useSSL=true&verifyServerCertificate=true", UNTRUSTED, NO_TLS],
    ["sslMode=VERIFY_CA", UNTRUSTED, NO_TLS],
    ["sslMode=VERIFY_CA&ssl-ca=ca.pem", /^tls$/, NO_TLS],
    ["ssl-ca=other.pem", UNTRUSTED, NO_TLS],
    ["ssl-mode=VERIFY_IDENTITY&ssl-ca=ca.pem", WRONG_NAME, NO_TLS],
    ["sslMode=verify-full&serverSslCert=ca.pem", WRONG_NAME, NO_TLS],
  ])("?%s", async (settings, withTls, without) => {
    expect(await outcome(asMysql(servers.secure.url), settings)).toMatch(withTls);
    expect(await outcome(asMysql(servers.plain.url), settings)).toMatch(without);
  });

  it("verify the name, as useSsl does for MariaDB Connector/J", async () => {
    const { url } = servers.secure;
    expect(await outcome(byName(url), "ssl-mode=VERIFY_IDENTITY&ssl-ca=ca.pem")).toBe("tls");
    expect(await outcome(byName(url), "ssl-mode=VERIFY_IDENTITY&ssl-ca=other.pem")).toMatch(UNTRUSTED);
    expect(await outcome(url, "useSsl=true&serverSslCert=ca.pem")).toMatch(WRONG_NAME);
    expect(await outcome(url, "useSsl=true&serverSslCert=ca.pem&disableSslHostnameVerification=true")).toBe("tls");
    expect(await outcome(url, "useSsl=true&trustServerCertificate=true")).toBe("tls");
  });

  it("give a client certificate and a version of TLS", async () => {
    const { url } = servers.secure;
    await runSql(url, "CREATE USER bob@'127.0.0.1' REQUIRE X509");
    const bob = as("bob", url).replace("/lab", "");
    expect(await outcome(bob, "")).toMatch(/denied/);
    expect(await outcome(bob, "ssl-cert=bob.pem&ssl-key=bob.key")).toBe("tls");
    expect(await runSql(`${url}?tls-version=TLSv1.2`, "SHOW STATUS LIKE 'Ssl_version'")).toEqual([
      ["Ssl_version", "TLSv1.2"],
    ]);
  });

  it("ask for zero dates as missing", async () => {
    const { url } = servers.plain;
    await runSql(
      url,
      "CREATE TABLE t (day DATE, n BIGINT)",
      "INSERT INTO t VALUES (0, 9007199254740993), ('1970-01-02', 1)",
    );
    const table = await openDatabase(`${url}?zeroDateTimeBehavior=CONVERT_TO_NULL`);
    expect(toRows(await table.read()).flat()).toEqual([null, "9007199254740993", 86_400_000, "1"]);
  });

  it("name a Unix socket", async () => {
    const { url, folder } = servers.secure;
    await runSql(url, "CREATE USER eve@localhost");
    expect(await runSql(`mysql://eve@localhost?socket=${folder}/socket`, "SELECT USER()")).toEqual([["eve@localhost"]]);
  });
});

describe.runIf(needs(postgresql.need, postgresql.isPresent))("PostgreSQL URLs", () => {
  const sql = "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
  const { servers, outcome } = twoServers(postgresql, { sql, test: (rows) => rows[0][0] === "t" });

  it.each([
    ["", /^tls$/, /^plain$/],
    ["sslmode=disable", /^plain$/, /^plain$/],
    ["sslmode=allow", /^plain$/, /^plain$/],
    ["sslmode=prefer&target_session_attrs=read-write", /^tls$/, /^plain$/],
    ["sslmode=require", /^tls$/, NO_TLS],
    ["ssl=true", /^tls$/, NO_TLS],
    ["currentSchema=public&ssl", /^tls$/, NO_TLS],
    ["sslmode=require&sslrootcert=other.pem", UNTRUSTED, NO_TLS],
    ["sslmode=verify-ca", UNTRUSTED, NO_TLS],
    ["sslmode=verify-ca&sslrootcert=ca.pem", /^tls$/, NO_TLS],
    ["sslmode=verify-ca&sslrootcert=other.pem", UNTRUSTED, NO_TLS],
    ["sslmode=verify-full&sslrootcert=ca.pem", WRONG_NAME, NO_TLS],
    ["sslrootcert=system", UNTRUSTED, NO_TLS],
    ["channel_binding=require", /^tls$/, /does not bind/],
    ["target_session_attrs=standby", /not of the kind/, /not of the kind/],
  ])("?%s", async (settings, withTls, without) => {
    expect(await outcome(servers.secure.url, settings)).toMatch(withTls);
    expect(await outcome(servers.plain.url, settings)).toMatch(without);
  });

  it("verify the name, as ssl=true does for pgJDBC", async () => {
    const url = `jdbc:${servers.secure.url}`;
    expect(await outcome(byName(url), "ssl=true&sslrootcert=ca.pem")).toBe("tls");
    expect(await outcome(url, "ssl=true&sslrootcert=ca.pem")).toMatch(WRONG_NAME);
    expect(await outcome(url, "ssl=true&sslmode=require")).toBe("tls");
    expect(await outcome(url, "ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory")).toBe("tls");
  });

  it("try the other way where the server's rules refuse the first, and give a client certificate", async () => {
    const { url } = servers.secure;
    await runSql(url, "CREATE USER secure", "CREATE USER plain", "CREATE USER bob");
    expect(await outcome(as("secure", url), "sslmode=allow")).toBe("tls");
    expect(await outcome(as("plain", url), "sslmode=prefer")).toBe("plain");
    expect(await outcome(as("plain", url), "sslmode=require")).toMatch(/no pg_hba.conf entry/);
    expect(await outcome(as("secure", url), "channel_binding=require")).toMatch(/does not bind/);
    expect(await outcome(as("bob", url), "sslcert=bob.pem&sslkey=bob.key")).toBe("tls");
  });

  it("take from the environment what they do not say", async () => {
    vi.stubEnv("PGSSLMODE", "require");
    expect(await outcome(servers.secure.url, "")).toBe("tls");
    expect(await outcome(servers.plain.url, "")).toMatch(NO_TLS);
    expect(await outcome(servers.plain.url, "sslmode=prefer")).toBe("plain");
    vi.stubEnv("PGSSLROOTCERT", join(servers.secure.folder, "other.pem"));
    expect(await outcome(servers.secure.url, "")).toMatch(UNTRUSTED);
  });

  it.each(["currentSchema=shop", "options=-c%20search_path%3Dshop", "options=-c+search_path=empty,shop"])(
    "read and replace the table that ?%s leads to",
    async (settings) => {
      const { url } = servers.plain;
      const tables = ["public", "shop"].map((schema) => `CREATE TABLE ${schema}.t AS SELECT '${schema}' AS x`);
      await runSql(url, "DROP SCHEMA IF EXISTS public, shop, empty CASCADE");
      await runSql(url, ...["public", "shop", "empty"].map((schema) => `CREATE SCHEMA ${schema}`), ...tables);
      expect(toRows(await (await openDatabase(`${url}?${settings}`)).read())).toEqual([["shop"]]);
      const data = fromRows([{ name: "x", type: "string" }], [["new"]]);
      await saveToDatabase(data, `${url}?${settings}`, { table: "t", ifExists: "replace" });
      expect(await runSql(url, "SELECT * FROM public.t, shop.t")).toEqual([["public", "new"]]);
    },
  );
});
