// Database URLs as people type them. `URL` is of no use here: it misreads a password that holds a bare @, / or #.

/** The parts of `scheme://user:password@host:port/database?settings`, still percent-encoded. */
export interface ServerUrl {
  /** With its `://`. */
  readonly scheme: string;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly host: string;
  readonly port: string | undefined;
  readonly database: string | undefined;
  readonly settings: readonly (readonly [name: string, value: string])[];
}

/** Systems that we do not support are known too, so that their URLs are refused without the password being shown. */
const SCHEME = /^(?:jdbc:|sqlite3?:|(?:postgres|postgresql|mysql|mariadb|mssql|sqlserver|oracle|mongodb)(?:\+\w+)?:)/i;
const SQLITE_FILE = /^(?![a-z][a-z\d+.-]+:).*\.(?:sqlite3?|db3?)$/i;
const SERVER_URL = new RegExp(
  [
    String.raw`^(?<scheme>(?:jdbc:)?[a-z][a-z\d+.-]*://)`,
    // Lazy: the credentials end at the first @ that a well-formed address follows.
    "(?:(?<user>[^:;=]*?)(?::(?<password>.*?))?@)??",
    String.raw`(?<host>\[[\da-f:.]*\]|[\w.%-]*)(?::(?<port>\d+))?`,
    "(?:/(?<database>[^@?;]*)|(?!.*@))",
    String.raw`(?:\?(?<settings>[\w.-]+=.*))?$`,
  ].join(""),
  "is",
);
const SECRET_SETTING = /pass|pwd|secret|token/i;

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

export function parseServerUrl(url: string): ServerUrl | undefined {
  const groups = SERVER_URL.exec(url)?.groups;
  if (groups === undefined) return undefined;
  // An & starts a setting only if a name and = follow, so a bare & stays inside its password.
  const settings = (groups.settings?.split(/&(?=[\w.-]+=)/) ?? []).map((setting) => {
    const equals = setting.indexOf("=");
    return [setting.slice(0, equals), setting.slice(equals + 1)] as const;
  });
  const { scheme, user, password, host, port, database } = groups;
  return { scheme, user, password, host, port, database, settings };
}

export function formatServerUrl({ scheme, user, password, host, port, database, settings }: ServerUrl): string {
  const secret = password === undefined ? "" : `:${password}`;
  const credentials = user || secret ? `${user ?? ""}${secret}@` : "";
  const address = port === undefined ? host : `${host}:${port}`;
  const path = database === undefined ? "" : `/${database}`;
  const query = settings.length === 0 ? "" : `?${settings.map((setting) => setting.join("=")).join("&")}`;
  return scheme + credentials + address + path + query;
}

/**
 * A database URL that is safe to print or store. Of a malformed one only the scheme is kept, since its password
 * could be anywhere. Any other text is returned as it is.
 */
export function withoutPassword(url: string): string {
  if (!isDatabaseUrl(url) || sqlitePathOf(url) !== undefined) return url;
  const parts = parseServerUrl(url);
  if (parts === undefined) return `${/^(?:jdbc:)?[a-z\d]*:?(?:\/\/)?/i.exec(url)?.[0]}...`;
  const settings = parts.settings.filter(([name]) => !SECRET_SETTING.test(name));
  return formatServerUrl({ ...parts, password: undefined, settings });
}
