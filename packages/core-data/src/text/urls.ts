// URLs as people type them. The `URL` class misreads a password that holds a bare @, / or #.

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

const HOST = String.raw`(?<host>\[[\da-f:.]*\]|[\p{L}\d_.%-]*)(?::(?<port>\d+))?`;
const SERVER_URL = new RegExp(
  [
    String.raw`^(?<scheme>(?:jdbc:)?[a-z][a-z\d+.-]*://)`,
    // Lazy: the credentials end at the first @ that a well-formed address follows.
    "(?:(?<user>[^:;=]*?)(?::(?<password>.*?))?@)??",
    HOST,
    "(?:/(?<database>[^@?;]*)|(?!.*@))",
    String.raw`(?:\?(?<settings>[\w.-]+=.*)?)?$`,
  ].join(""),
  "isu",
);
/** A path may hold an @, but after a login that could as well be the rest of the password. */
const WEB_ADDRESS = new RegExp(`^(?:.*@(?=[^@]*$))??(?<shown>${HOST}(?:/[^?#]*)?)(?:[?#].*)?$`, "isu");
const SCHEME = /^\s*(?:jdbc:(?!sqlite:)[a-z\d]*:?(?:\/\/)?|(?!sqlite3?:)[a-z][a-z\d+.-]+:\/\/)/i;
const DATABASE_SCHEME = /^\s*(?:jdbc:|postgres|mysql|mariadb|mssql|sqlserver|oracle|mongodb)/i;
/** By its name, or because its value is JSON, which can hold a key. */
const SECRET_SETTING = /^[^=]*(?:pass|pwd|secret|token|credential)|=(?:\{|%7B)/i;

/** Splits the URL of a database or Redis server. Undefined if it is malformed. */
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

function shownServer(url: string): string | undefined {
  const parts = parseServerUrl(url);
  if (parts === undefined) return undefined;
  const { user, host, port, database, settings } = parts;
  const address = host + (port === undefined ? "" : `:${port}`) + (database === undefined ? "" : `/${database}`);
  if (!DATABASE_SCHEME.test(url)) return address;
  const kept = settings.map((setting) => setting.join("=")).filter((setting) => !SECRET_SETTING.test(setting));
  return (user ? `${user}@` : "") + address + (kept.length === 0 ? "" : `?${kept.join("&")}`);
}

function shownWebAddress(afterScheme: string): string | undefined {
  const match = WEB_ADDRESS.exec(afterScheme);
  // An @ after a ? or # may be the query's, and what follows it a secret.
  const isUnclear = /[?#].*@/s.test(afterScheme) && !afterScheme.startsWith(match?.groups?.shown ?? "");
  return isUnclear ? undefined : match?.groups?.shown;
}

/**
 * A URL that is safe to print or store. A database's keeps its user and the settings that are no secrets. Any other
 * loses its login, query and fragment, since each can be a token. Where the password could be anywhere, only the scheme
 * is kept. A path, a SQLite URL and any other text are returned as they are.
 */
export function withoutSecrets(url: string): string {
  const scheme = SCHEME.exec(url)?.[0];
  if (scheme === undefined) return url;
  const isServer = DATABASE_SCHEME.test(url) || /^\s*redis/i.test(url);
  return scheme + ((isServer ? shownServer(url.trim()) : shownWebAddress(url.slice(scheme.length))) ?? "...");
}

/** Percent-decodes a part of a URL. A % that starts no escape stands for itself. */
export function decodeUrlPart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
