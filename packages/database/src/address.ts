import { basename, extname } from "node:path";
import { MleeError } from "@mlee/core-data";
import { decodeUrlPart, parseServerUrl, type ServerUrl, withoutSecrets } from "@mlee/core-data/text";
import { formatServerUrl, isDatabaseUrl, sqlitePathOf } from "./url-parts.ts";

/** Who connects, where the URL does not say. */
export interface Credentials {
  readonly user?: string;
  readonly password?: string;
}

export type SystemName = "sqlite" | "postgresql" | "mysql";

export interface Address {
  readonly system: SystemName;
  /** What the driver is given: a path, or a well-formed URL with the password in it. */
  readonly location: string;
  /** What messages show. */
  readonly shown: string;
  /** The name of the database or of its file. */
  readonly name: string;
}

const SERVERS = new Map<string, SystemName>([
  ["postgres", "postgresql"],
  ["postgresql", "postgresql"],
  ["mysql", "mysql"],
  ["mariadb", "mysql"],
]);
const EXPECTED =
  "expected sqlite:FILE, postgresql://USER:PASSWORD@HOST:PORT/DATABASE or mysql://USER:PASSWORD@HOST:PORT/DATABASE";

/** JDBC URLs give the user and password as settings. */
function credential(url: ServerUrl, name: keyof Credentials, credentials: Credentials): string | undefined {
  const typed = url[name] || url.settings.find(([setting]) => setting === name)?.[1];
  const value = typed ? decodeUrlPart(typed) : credentials[name];
  return value === undefined ? undefined : encodeURIComponent(value);
}

export function addressOf(url: string, credentials: Credentials): Address {
  if (!isDatabaseUrl(url)) throw new MleeError("usage", `that is not a database URL; ${EXPECTED}`);
  const shown = withoutSecrets(url);
  const path = sqlitePathOf(url);
  if (path) return { system: "sqlite", location: path, shown, name: basename(path, extname(path)) };

  const parts = parseServerUrl(url);
  // SQLAlchemy's URLs name a Python driver, as in postgresql+psycopg2.
  const system = SERVERS.get(parts?.scheme.toLowerCase().replace(/^jdbc:|(?:\+\w+)?:\/\/$/g, "") ?? "");
  if (parts === undefined || system === undefined) throw new MleeError("usage", EXPECTED, { file: shown });
  const location = formatServerUrl({
    ...parts,
    scheme: `${system}://`,
    user: credential(parts, "user", credentials),
    password: credential(parts, "password", credentials),
    settings: parts.settings.filter(([name]) => name !== "user" && name !== "password"),
  });
  return { system, location, shown, name: decodeUrlPart(parts.database || "database") };
}
