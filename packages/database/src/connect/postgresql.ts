// Connects as a URL for libpq, pgJDBC or node-postgres asks.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import type Pg from "pg";
import type { Address } from "../address.ts";
import { Settings } from "./settings.ts";
import {
  checksOf,
  demandsTls,
  MODE_NAMES,
  readTlsFiles,
  strongestMode,
  TLS_VERSIONS,
  type TlsFiles,
  type TlsMode,
} from "./tls.ts";

const CONNECT_TIMEOUT_SECONDS = 15;
/** The error of a server whose rules allow no such connection. */
const NOT_ALLOWED = "28000";
/** The driver itself reads PGHOST, PGPORT, PGUSER, PGPASSWORD, PGDATABASE, PGOPTIONS and PGAPPNAME. */
const VARIABLES = {
  channel_binding: "PGCHANNELBINDING",
  connect_timeout: "PGCONNECT_TIMEOUT",
  gssencmode: "PGGSSENCMODE",
  sslcert: "PGSSLCERT",
  sslcrl: "PGSSLCRL",
  sslkey: "PGSSLKEY",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  target_session_attrs: "PGTARGETSESSIONATTRS",
};
const FIXED = {
  client_encoding: ["UTF8"],
  gssencmode: ["disable", "prefer"],
  reWriteBatchedInserts: ["true"],
  sslnegotiation: ["postgres"],
  sslsni: ["1"],
  uselibpqcompat: ["true"],
};
const DEFAULT_FILES = { ca: "root.crt", crl: "root.crl", cert: "postgresql.crt", key: "postgresql.key" };
/** What must hold of the server for each `target_session_attrs`. */
const SESSION_KINDS = {
  any: undefined,
  "prefer-standby": undefined,
  "read-write": "current_setting('transaction_read_only') = 'off'",
  "read-only": "current_setting('transaction_read_only') = 'on'",
  primary: "NOT pg_is_in_recovery()",
  standby: "pg_is_in_recovery()",
};

function defaultFiles(): TlsFiles {
  const folder =
    process.platform === "win32" ? join(process.env.APPDATA ?? "", "postgresql") : join(homedir(), ".postgresql");
  const present = Object.entries(DEFAULT_FILES).filter(([, name]) => existsSync(join(folder, name)));
  return Object.fromEntries(present.map(([option, name]) => [option, readFileSync(join(folder, name))]));
}

function modeOf(settings: Settings, scheme: string, isSystemCa: boolean): TlsMode {
  const named = settings.choice("sslmode", MODE_NAMES);
  const isTrusting = settings.choice("sslfactory", {
    "org.postgresql.ssl.NonValidatingFactory": true,
    "org.postgresql.ssl.DefaultJavaSSLFactory": false,
    "org.postgresql.ssl.LibPQFactory": false,
  });
  const isOn = settings.flag("ssl") ?? (settings.flag("requiressl") || undefined);
  const inUrl = settings.isInUrl("sslmode") ? named : undefined;
  // ssl=true means require to libpq and verify-full to pgJDBC.
  const on = scheme.startsWith("jdbc:") && !isTrusting && !demandsTls(inUrl) ? "verify-full" : "require";
  const asked = strongestMode(settings, {
    sslmode: inUrl,
    ssl: isOn === undefined ? undefined : isOn ? on : "disable",
  });
  const byFiles = settings.isInUrl("sslrootcert") ? "verify-full" : settings.isInUrl("sslcert") ? "require" : "prefer";
  const mode = asked ?? named ?? (isSystemCa ? "verify-full" : byFiles);
  if (isSystemCa && mode !== "verify-full")
    settings.refuse(`sslrootcert=system needs sslmode=verify-full, got ${mode}`);
  return mode;
}

/** The ways to connect, in the order in which they are tried. False is without TLS. */
function attemptsOf(settings: Settings, { scheme, host }: Address): (ConnectionOptions | false)[] {
  const named = readTlsFiles(settings);
  const mode = modeOf(settings, scheme, "ca" in named && named.ca === undefined);
  const files = mode === "disable" ? {} : { ...defaultFiles(), ...named };
  const checks = checksOf(mode, files);
  const tls: ConnectionOptions = {
    ...files,
    ...(checks.name ? {} : { checkServerIdentity: () => undefined }),
    rejectUnauthorized: checks.chain,
    passphrase: settings.text("sslpassword"),
    minVersion: settings.choice("ssl_min_protocol_version", TLS_VERSIONS),
    maxVersion: settings.choice("ssl_max_protocol_version", TLS_VERSIONS),
  };
  // PostgreSQL has no TLS on Unix sockets, and libpq asks for none there.
  if (mode === "disable" || (host || process.env.PGHOST)?.startsWith("/")) return [false];
  return demandsTls(mode) ? [tls] : mode === "allow" ? [false, tls] : [tls, false];
}

/** The driver only prefers channel binding. This ends any other login before the password is used. */
async function connectBound(client: Pg.Client): Promise<void> {
  const { connection } = client;
  const unbound = new Error("channel_binding=require, but the server's login does not bind the channel");
  const refuse = (): unknown => connection.stream.destroy(unbound);
  let isBound = false;
  connection.on("authenticationCleartextPassword", refuse).on("authenticationMD5Password", refuse);
  connection.on("authenticationSASLContinue", () => {
    if (Reflect.get(client, "saslSession")?.mechanism !== "SCRAM-SHA-256-PLUS") refuse();
  });
  // The driver fails the connection if the proof in this message is wrong.
  connection.on("authenticationSASLFinal", () => {
    isBound = true;
  });
  await client.connect();
  if (!isBound) throw unbound;
}

export async function connectPostgresql(
  pg: typeof Pg,
  address: Address,
  types: Pg.CustomTypesConfig,
): Promise<Pg.Client> {
  const settings = new Settings(address, VARIABLES);
  const attempts = attemptsOf(settings, address);
  const binding = settings.choice("channel_binding", { disable: "disable", prefer: "prefer", require: "require" });
  const schema = settings.text("currentSchema", "search_path");
  const condition = settings.choice("target_session_attrs", SESSION_KINDS);
  const config = {
    types,
    host: address.host,
    port: Number(address.port),
    user: address.user,
    password: address.password,
    database: address.database,
    options: settings.text("options"),
    application_name: settings.text("application_name"),
    fallback_application_name: settings.text("fallback_application_name"),
    statement_timeout: settings.count("statement_timeout"),
    lock_timeout: settings.count("lock_timeout"),
    keepAlive: settings.flag("keepalives") ?? settings.flag("tcpKeepAlive") ?? true,
    connectionTimeoutMillis: 1000 * (settings.count("connect_timeout") ?? CONNECT_TIMEOUT_SECONDS),
    enableChannelBinding: binding !== "disable",
  };
  settings.finish(FIXED);

  const failures = new Set<string>();
  for (const ssl of attempts) {
    const client = new pg.Client({
      ...config,
      ssl,
      enableChannelBinding: config.enableChannelBinding && ssl !== false,
    });
    // A lost connection also fails the next query, which is where it is reported.
    client.on("error", () => {});
    try {
      await (binding === "require" ? connectBound(client) : client.connect());
      if (schema !== undefined) await client.query("SELECT set_config('search_path', $1, false)", [schema]);
      if (condition !== undefined && (await client.query(`SELECT WHERE ${condition}`)).rowCount === 0) {
        throw new Error("the server is not of the kind that target_session_attrs asks for");
      }
      return client;
    } catch (error) {
      await client.end();
      const { code, syscall, message } = error as NodeJS.ErrnoException;
      // The other way would fare no better, and might send the password in the clear.
      const isUnreached = error instanceof AggregateError || syscall === "connect" || message === "timeout expired";
      if (isUnreached || (error instanceof pg.DatabaseError && code !== NOT_ALLOWED)) throw error;
      if (attempts.length === 1 || !message.includes("does not support SSL")) failures.add(message);
    }
  }
  throw new Error([...failures].join("; "));
}
