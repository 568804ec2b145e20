import { existsSync } from "node:fs";
import { basename, extname } from "node:path";
import { MleeError } from "@mlee/core-data";
import { decodeUrlPart, parseServerUrl, quote, withoutSecrets } from "@mlee/core-data/text";

/** Who connects, where the URL does not say. */
export interface Credentials {
  readonly user?: string;
  readonly password?: string;
}

export type SystemName = "sqlite" | "postgresql" | "mysql";

export interface Setting {
  /** As it was typed. */
  readonly name: string;
  /** In lower case and without - and _, so that `ssl-mode`, `sslMode` and `sslmode` are one setting. */
  readonly key: string;
  readonly value: string;
}

/** A database URL, decoded. A part that it lacks is empty. */
export interface Address extends Credentials {
  readonly system: SystemName;
  /** In lower case, such as `jdbc:mariadb://`. Clients give some settings different meanings. */
  readonly scheme: string;
  readonly host: string;
  readonly port: string;
  /** For SQLite, the path. */
  readonly database: string;
  readonly settings: readonly Setting[];
  /** What messages show. */
  readonly shown: string;
  /** The name of the database or of its file. */
  readonly name: string;
}

/** Systems that we do not support are known too, so that their URLs are not taken for paths. */
const SCHEME = /^(?:jdbc:|sqlite3?:|(?:postgres|postgresql|mysql|mariadb|mssql|sqlserver|oracle|mongodb)(?:\+\w+)?:)/i;
const SQLITE_SCHEME = /^(?:jdbc:)?sqlite3?:(?:\/\/)?/i;
const SQLITE_FILE = /^(?![a-z][a-z\d+.-]+:).*\.(?:sqlite3?|db3?)$/i;
const SERVERS = new Map<string, SystemName>([
  ["postgres", "postgresql"],
  ["postgresql", "postgresql"],
  ["mysql", "mysql"],
  ["mariadb", "mysql"],
]);
const EXPECTED =
  "expected sqlite:FILE, postgresql://USER:PASSWORD@HOST:PORT/DATABASE or mysql://USER:PASSWORD@HOST:PORT/DATABASE";

/** All settings that name a file, by the TLS option that gets its content. */
export const FILE_SETTINGS = {
  ca: ["sslrootcert", "ssl-ca", "serverSslCert"],
  cert: ["sslcert"],
  key: ["sslkey"],
  crl: ["sslcrl"],
} as const;

/** Whether a text names a database: a SQLite, PostgreSQL, MySQL, MariaDB or JDBC URL, or a `.sqlite` or `.db` file. */
export function isDatabaseUrl(text: string): boolean {
  return SCHEME.test(text) || SQLITE_FILE.test(text);
}

/** The file that a SQLite URL names; undefined for any other text. */
export function sqlitePathOf(url: string): string | undefined {
  if (!SQLITE_SCHEME.test(url) && !SQLITE_FILE.test(url)) return undefined;
  return url.replace(SQLITE_SCHEME, "").replace(/^\/(?=[a-z]:[\\/])/i, "");
}

/** The certificates and keys that a server's URL names, for a caller that must confine which files are read. */
export function filesNamedIn(url: string): string[] {
  const keys = Object.values(FILE_SETTINGS).flat().map(keyOf);
  return addressOf(url, {}).settings.flatMap(({ key, value }) => (keys.includes(key) ? [value] : []));
}

export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

function settingsOf([name, typed]: readonly [string, string]): Setting[] {
  const key = keyOf(name);
  // Only a password may hold a bare &. Elsewhere a setting without a value follows, such as pgJDBC's `ssl`.
  const [value, ...bare] = key.includes("password") ? [typed] : typed.split("&");
  const setting = { name, key, value: decodeUrlPart(key === "options" ? value.replaceAll("+", " ") : value) };
  return [setting, ...bare.filter(Boolean).flatMap((other) => settingsOf([other, "true"]))];
}

function sqliteAddress(url: string, path: string): Address {
  const setting = existsSync(path) ? undefined : /\?([\w.-]+)=/.exec(path)?.[1];
  if (setting !== undefined) throw new MleeError("usage", `a SQLite URL takes no settings; remove ${quote(setting)}`);
  if (path === "" || path === ":memory:") throw new MleeError("usage", EXPECTED, { file: url });
  const name = basename(path, extname(path));
  return { system: "sqlite", scheme: "sqlite:", host: "", port: "", database: path, settings: [], shown: url, name };
}

export function addressOf(url: string, credentials: Credentials): Address {
  if (!isDatabaseUrl(url)) throw new MleeError("usage", `that is not a database URL; ${EXPECTED}`);
  const path = sqlitePathOf(url);
  if (path !== undefined) return sqliteAddress(url, path);
  const shown = withoutSecrets(url);
  const parts = parseServerUrl(url);
  const scheme = parts?.scheme.toLowerCase() ?? "";
  // SQLAlchemy's URLs name a Python driver, as in postgresql+psycopg2.
  const system = SERVERS.get(scheme.replace(/^jdbc:|(?:\+\w+)?:\/\/$/g, ""));
  if (parts === undefined || system === undefined) throw new MleeError("usage", EXPECTED, { file: shown });
  const settings = parts.settings.flatMap(settingsOf);
  // JDBC and libpq take these as settings too, which then come first.
  const part = (key: string, typed = ""): string =>
    settings.findLast((setting) => setting.key === key)?.value ?? decodeUrlPart(typed);
  const database = part("dbname", parts.database);
  return {
    system,
    scheme,
    user: part("user", parts.user) || credentials.user,
    password: part("password", parts.password) || credentials.password,
    host: part("host", parts.host).replace(/^\[|\]$/g, ""),
    port: part("port", parts.port),
    database,
    settings: settings.filter(({ key }) => !["user", "password", "host", "port", "dbname"].includes(key)),
    shown,
    name: database || "database",
  };
}
