// Real database servers, started on loopback in a temporary folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { freePort } from "../../../scripts/test-ports.js";
import { addressOf } from "../src/address.ts";
import { openSession } from "../src/session.ts";

/** It has the characters that mean something in a URL, and is typed into URLs as it is. */
export const PASSWORD = "s3@cr/et#?";

const NOBODY = 65_534;
const DEBIAN_POSTGRESQL = "/usr/lib/postgresql";
const MARIADB = "/usr/sbin/mariadbd";
/** Neither server will run as root. */
const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

function postgresqlProgram(name) {
  const versions = existsSync(DEBIAN_POSTGRESQL) ? readdirSync(DEBIAN_POSTGRESQL) : [];
  return versions.map((version) => join(DEBIAN_POSTGRESQL, version, "bin", name)).findLast(existsSync);
}

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "mlee-db-"));
  if (owner) chownSync(folder, owner.uid, owner.gid);
  return folder;
}

/** In `folder`: the authorities ca.pem and other.pem, and certificates from ca.pem for localhost and for the user bob. */
function makeCertificates(folder) {
  const make = (name, subject, ...more) => {
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", `${name}.key`];
    const args = ["req", "-x509", ...key, "-out", `${name}.pem`, "-subj", `/CN=${subject}`, ...more];
    execFileSync("openssl", args, { ...owner, cwd: folder, stdio: "pipe" });
  };
  const signed = ["-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"];
  make("ca", "ca");
  make("other", "other");
  make("server", "localhost", ...signed, "-addext", "subjectAltName=DNS:localhost");
  make("bob", "bob", ...signed);
}

/** Runs statements with leave to write, and gives the rows of the last. */
export async function runSql(url, ...statements) {
  const { connection } = await openSession(addressOf(url, {}), "write");
  try {
    let rows = [];
    for (const sql of statements) rows = await connection.run(sql);
    return rows;
  } finally {
    await connection.close();
  }
}

async function serve(program, args, folder, url, stopSignal) {
  const server = spawn(program, args, { ...owner, cwd: folder, stdio: ["ignore", "ignore", "pipe"] });
  const exit = once(server, "exit");
  let log = "";
  server.stderr.on("data", (text) => {
    log += text;
  });
  const stop = async () => {
    server.kill(stopSignal);
    await exit;
    rmSync(folder, { recursive: true, force: true });
  };
  for (let attempt = 0; attempt < 600 && server.exitCode === null; attempt++) {
    if (await runSql(url, "SELECT 1").catch(() => false)) return { url, folder, stop };
    await setTimeout(100);
  }
  await stop();
  throw new Error(`${program} did not start:\n${log}`);
}

async function startPostgresql({ hasTls = false } = {}) {
  const folder = newFolder();
  writeFileSync(join(folder, "password"), PASSWORD, { mode: 0o644 });
  const setUp = [
    "-D",
    "data",
    "-U",
    "ann",
    "--pwfile=password",
    "-A",
    "scram-sha-256",
    "-E",
    "UTF8",
    "--no-locale",
    "--no-sync",
  ];
  execFileSync(postgresqlProgram("initdb"), setUp, { ...owner, cwd: folder, stdio: "pipe" });
  const port = await freePort();
  // The zone and the style of dates are awkward on purpose.
  const settings = [
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "fsync=off",
    "timezone=UTC-9",
    "datestyle=German",
  ];
  if (hasTls) {
    makeCertificates(folder);
    settings.push("ssl=on", "ssl_cert_file=../server.pem", "ssl_key_file=../server.key", "ssl_ca_file=../ca.pem");
    const rules = ["hostssl all bob all cert", "hostssl all secure all trust", "hostnossl all plain all trust"];
    writeFileSync(join(folder, "data", "pg_hba.conf"), [...rules, "host all ann all scram-sha-256"].join("\n"));
  }
  const args = ["-D", "data", "-p", String(port), ...settings.flatMap((setting) => ["-c", setting])];
  return serve(
    postgresqlProgram("postgres"),
    args,
    folder,
    `postgresql://ann:${PASSWORD}@127.0.0.1:${port}/postgres`,
    "SIGQUIT",
  );
}

/** A `version` makes it pass for another server. */
async function startMariadb({ hasTls = false, version = "" } = {}) {
  const folder = newFolder();
  const common = [
    "--no-defaults",
    `--datadir=${folder}/data`,
    "--innodb-log-file-size=4M",
    "--innodb-flush-method=nosync",
  ];
  execFileSync("mariadb-install-db", [...common, "--skip-test-db"], { ...owner, cwd: folder, stdio: "pipe" });
  const setUp = `CREATE DATABASE lab;\nGRANT ALL ON *.* TO 'ann'@'127.0.0.1' IDENTIFIED BY '${PASSWORD}' WITH GRANT OPTION;\n`;
  writeFileSync(join(folder, "start.sql"), setUp, { mode: 0o644 });
  const port = await freePort();
  const place = ["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${folder}/socket`, "--skip-name-resolve"];
  const args = [...common, ...place, `--init-file=${folder}/start.sql`, "--default-time-zone=+09:00"];
  if (version) args.push(`--version=${version}`);
  if (hasTls) {
    makeCertificates(folder);
    args.push(`--ssl-ca=${folder}/ca.pem`, `--ssl-cert=${folder}/server.pem`, `--ssl-key=${folder}/server.key`);
  }
  return serve(MARIADB, args, folder, `mariadb://ann:${PASSWORD}@127.0.0.1:${port}/lab`, "SIGKILL");
}

function startSqlite() {
  const folder = newFolder();
  return { url: `sqlite:${join(folder, "lab.db")}`, stop: () => rmSync(folder, { recursive: true, force: true }) };
}

export const SYSTEMS = [
  { name: "sqlite", need: "SQLite", isPresent: true, start: startSqlite },
  {
    name: "postgresql",
    need: "PostgreSQL",
    isPresent: postgresqlProgram("postgres") !== undefined,
    start: startPostgresql,
  },
  { name: "mysql", need: "MariaDB", isPresent: existsSync(MARIADB), start: startMariadb },
];
