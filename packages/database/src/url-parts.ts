import type { ServerUrl } from "@mlee/core-data/text";

/** Systems that we do not support are known too, so that their URLs are refused without the password being shown. */
const SCHEME = /^(?:jdbc:|sqlite3?:|(?:postgres|postgresql|mysql|mariadb|mssql|sqlserver|oracle|mongodb)(?:\+\w+)?:)/i;
const SQLITE_FILE = /^(?![a-z][a-z\d+.-]+:).*\.(?:sqlite3?|db3?)$/i;

/** Whether a text names a database: a SQLite, PostgreSQL, MySQL, MariaDB or JDBC URL, or a `.sqlite` or `.db` file. */
export function isDatabaseUrl(text: string): boolean {
  return SCHEME.test(text) || SQLITE_FILE.test(text);
}

/** The file that a SQLite URL names, or undefined for any other URL. */
export function sqlitePathOf(url: string): string | undefined {
  const scheme = /^(?:jdbc:)?sqlite3?:(?:\/\/)?/i.exec(url);
  if (scheme !== null) return url.slice(scheme[0].length).replace(/^\/(?=[a-z]:[\\/])/i, "");
  return SQLITE_FILE.test(url) ? url : undefined;
}

export function formatServerUrl({ scheme, user, password, host, port, database, settings }: ServerUrl): string {
  const secret = password === undefined ? "" : `:${password}`;
  const credentials = user || secret ? `${user ?? ""}${secret}@` : "";
  const address = port === undefined ? host : `${host}:${port}`;
  const path = database === undefined ? "" : `/${database}`;
  const query = settings.length === 0 ? "" : `?${settings.map((setting) => setting.join("=")).join("&")}`;
  return scheme + credentials + address + path + query;
}
