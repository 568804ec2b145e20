// Connects as a URL for the mysql client, Connector/J, MariaDB Connector/J or mysql2 asks.
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import type Mysql from "mysql2";
import type { Address } from "../address.ts";
import { Settings } from "./settings.ts";
import { checksOf, MODE_NAMES, readTlsFiles, strongestMode, TLS_VERSIONS, type TlsMode } from "./tls.ts";

const DEFAULT_PORT = 3306;
const UTF8 = ["utf8", "utf8mb4"];
const UTC = ["UTC", "GMT", "Z", "+00:00", "Etc/UTC"];
const FIXED = {
  allowLoadLocalInfile: ["false"],
  allowMultiQueries: ["false"],
  autoReconnect: ["false"],
  characterEncoding: UTF8,
  charset: UTF8,
  connectionTimeZone: UTC,
  rewriteBatchedStatements: ["true"],
  serverTimezone: UTC,
  timezone: UTC,
  useLegacyDatetimeCode: ["false"],
  useServerPrepStmts: ["true"],
  useUnicode: ["true"],
  zeroDateTimeBehavior: ["convertToNull", "CONVERT_TO_NULL"],
};

/** The switches that came before `sslMode`, and that the two Connector/Js read differently. */
function legacyModes(settings: Settings, scheme: string): Record<string, TlsMode | undefined> {
  const [use, demand, verify] = ["useSSL", "requireSSL", "verifyServerCertificate"].map((key) => settings.flag(key));
  const trust = settings.flag("trustServerCertificate") ?? (verify === undefined ? undefined : !verify);
  const verified = settings.flag("disableSslHostnameVerification") ? "verify-ca" : "verify-full";
  const isMariadb = scheme.includes("mariadb") && !settings.isInUrl("sslmode");
  const used = isMariadb && !trust ? verified : demand === false ? "prefer" : "require";
  return {
    useSSL: use === undefined ? undefined : use ? used : "disable",
    requireSSL: demand ? "require" : undefined,
    // Beside useSSL=false it has nothing to verify.
    verifyServerCertificate: use !== false && (verify || trust === false) ? "verify-ca" : undefined,
  };
}

function tlsOf(settings: Settings, scheme: string): { mode: TlsMode; ssl: Mysql.SslOptions } {
  const files = readTlsFiles(settings);
  const asked = strongestMode(settings, {
    sslMode: settings.choice("sslmode", MODE_NAMES),
    ssl: settings.choice<TlsMode>("ssl", {
      true: "verify-full",
      false: "disable",
      '{"rejectUnauthorized":true}': "verify-full",
      '{"rejectUnauthorized":false}': "require",
    }),
    "ssl-verify-server-cert": settings.flag("ssl-verify-server-cert") ? "verify-full" : undefined,
    ...legacyModes(settings, scheme),
  });
  const mode = asked ?? ("ca" in files ? "verify-ca" : Object.keys(files).length > 0 ? "require" : "prefer");
  const protocols = settings.find("tls-version", "tlsVersions", "enabledTLSProtocols", "enabledSslProtocolSuites");
  const versions = Object.values(TLS_VERSIONS).filter((version) => protocols?.value.includes(version) ?? true);
  if (versions.length === 0) settings.refuse(`${protocols?.name} must include TLSv1.2 or TLSv1.3`);
  const { chain, name } = checksOf(mode, files);
  const checks = { rejectUnauthorized: chain, verifyIdentity: name };
  return {
    mode,
    ssl: { ...files, ...checks, minVersion: versions[0], maxVersion: versions.at(-1) } as Mysql.SslOptions,
  };
}

/** mysql2 gives TLS no IP address to check, and Node then checks the socket's `_host`, or else "localhost". */
function socketTo(host: string, port: number): Socket {
  return Object.assign(connect({ host, port, noDelay: true, keepAlive: true }), { _host: host });
}

export async function connectMysql(
  driver: typeof Mysql,
  address: Address,
  driverOptions: Mysql.ConnectionOptions,
): Promise<Mysql.Connection> {
  const settings = new Settings(address);
  const { mode, ssl } = tlsOf(settings, address.scheme);
  const [host, port] = [address.host || "localhost", Number(address.port || DEFAULT_PORT)];
  const socketPath = settings.text("socket", "socketPath", "localSocket", "unix_socket");
  const timeout = settings.count("connectTimeout");
  const options: Mysql.ConnectionOptions = {
    ...driverOptions,
    ...(socketPath === undefined ? { stream: () => socketTo(host, port) } : { socketPath }),
    host,
    port,
    user: address.user,
    password: address.password,
    database: address.database || undefined,
    // The drivers' connectTimeout is in milliseconds, the client's connect-timeout in seconds.
    connectTimeout: timeout && /[-_]/.test(settings.find("connectTimeout")?.name ?? "") ? timeout * 1000 : timeout,
    compress: settings.flag("compress") ?? settings.flag("useCompression"),
    allowPublicKeyRetrieval: settings.flag("allowPublicKeyRetrieval") ?? settings.flag("get-server-public-key"),
  };
  settings.finish(FIXED);

  async function open(tls: Mysql.SslOptions | undefined): Promise<Mysql.Connection> {
    const client = driver.createConnection({ ...options, ssl: tls });
    // A lost connection also fails the next query, which is where it is reported.
    client.on("error", () => {});
    await once(client, "connect").catch((error) => {
      client.destroy();
      throw error;
    });
    return client;
  }
  const isOptional = mode === "prefer" || mode === "allow";
  if (mode === "disable" || (isOptional && socketPath !== undefined)) return open(undefined);
  return open(ssl).catch((error) => {
    if (isOptional && error.code === "HANDSHAKE_NO_SSL_SUPPORT") return open(undefined);
    throw error;
  });
}
