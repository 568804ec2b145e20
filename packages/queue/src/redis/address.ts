import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { MleeError } from "@mlee/core-data";
import { decodeUrlPart } from "@mlee/core-data/text";
import type { RedisOptions } from "ioredis";

export interface Address {
  /** The URL without its user, password and query. No other form of it may be shown or stored. */
  readonly shown: string;
  readonly options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

const DEFAULT_PORT = 6379;
const MAX_PORT = 65_535;
// Not the URL class: a password that is pasted as it is, with / ? or # in it, would end up in the host or the path.
const FORM =
  /^(?<scheme>rediss?):\/\/(?:(?<login>.*?)@)??(?<host>[\w.-]+|\[[\da-f:.]+\])(?::(?<port>\d+))?(?:\/(?<db>\d*))?(?:\?(?<query>(?:ca|cert|key)=.*))?$/is;
const TLS_FILE = /^(ca|cert|key)=(.+)$/s;

/** It does not quote the URL, since nobody can tell which part of a malformed one is the password. */
function malformed(): MleeError {
  const forms = "redis://[[USER]:PASSWORD@]HOST[:PORT][/DB], or rediss://... with ?ca=FILE&cert=FILE&key=FILE for TLS";
  return new MleeError("usage", `the queue's URL must have the form ${forms}`);
}

function readTlsFile(parameter: string): [name: string, content: Buffer] {
  const [, name, path] = TLS_FILE.exec(parameter) ?? [];
  if (name === undefined) throw malformed();
  try {
    return [name, readFileSync(decodeUrlPart(path))];
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new MleeError("input", `cannot read the file after ${name}= in the queue's URL (${code}); check its path`);
  }
}

export function parseAddress(url: string): Address {
  const parts: Partial<Record<string, string>> = FORM.exec(url.trim())?.groups ?? {};
  const { login = "", host, query } = parts;
  const scheme = parts.scheme?.toLowerCase();
  const port = Number(parts.port ?? DEFAULT_PORT);
  const db = Number(parts.db ?? 0);
  if (host === undefined || port < 1 || port > MAX_PORT || (query !== undefined && scheme === "redis")) {
    throw malformed();
  }
  const bareHost = host.replace(/^\[|\]$/g, "");
  const files = Object.fromEntries(query?.split("&").map(readTlsFile) ?? []);
  // As in redis-cli, a login without a colon is a password.
  const colon = login.indexOf(":");
  return {
    shown: `${scheme}://${host}:${port}${db === 0 ? "" : `/${db}`}`,
    options: {
      host: bareHost,
      port,
      db,
      username: decodeUrlPart(login.slice(0, Math.max(colon, 0))) || undefined,
      password: decodeUrlPart(login.slice(colon + 1)) || undefined,
      tls: scheme === "rediss" ? { ...files, servername: isIP(bareHost) ? undefined : bareHost } : undefined,
    },
  };
}
