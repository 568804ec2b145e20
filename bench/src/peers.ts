// The command lines of the sides, and the environment that holds Python's and R's.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Contender } from "./job.ts";

const WEKA_JAR = process.env.WEKA_JAR ?? "/usr/share/java/weka.jar";
const ENVIRONMENT = resolve(process.env.MLEE_BENCH_PEERS ?? inRepository("bench/.peers"));
const PACKAGES = ["lightgbm", "xgboost", "scikit-learn", "pandas", "polars", "r-ranger", "r-data.table"];

export function inRepository(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function mlee(...args: string[]): string[] {
  return [process.execPath, inRepository("apps/cli/bin/mlee.js"), ...args];
}

/** A program of the benchmark that calls the library. */
export function library(script: string, ...args: string[]): string[] {
  return [process.execPath, inRepository(`bench/dist/${script}`), ...args];
}

/** The same work, done by another built checkout of mlee. */
export function inCheckout(folder: string, { command, setUp, result }: Contender): Contender {
  const move = ([node, script, ...args]: readonly string[]): string[] => [
    node,
    resolve(folder, script.slice(inRepository("").length)),
    ...args,
  ];
  return { command: move(command), setUp: setUp && move(setUp), result };
}

export function weka(className: string, ...args: string[]): string[] {
  return ["java", "-Xmx8g", "-Duser.language=en", "-cp", WEKA_JAR, `weka.${className}`, ...args];
}

export function python(script: string, ...args: string[]): string[] {
  return [join(ENVIRONMENT, "bin/python"), inRepository(`bench/peers/${script}`), ...args];
}

export function rscript(script: string, ...args: string[]): string[] {
  return [join(ENVIRONMENT, "bin/Rscript"), inRepository(`bench/peers/${script}`), ...args];
}

export function hasWeka(): boolean {
  return existsSync(WEKA_JAR) && spawnSync("java", ["-version"], { stdio: "ignore" }).status === 0;
}

export function isInstalled({ command }: Contender): boolean {
  return command.includes(WEKA_JAR) ? hasWeka() : existsSync(command[0]);
}

/** Installs the peers unless they are there, or the user has named an environment. Says which there are. */
export function providePeers(): string {
  const records = join(ENVIRONMENT, "conda-meta");
  const isOurs = process.env.MLEE_BENCH_PEERS === undefined;
  if (isOurs && !process.env.CI && !existsSync(join(ENVIRONMENT, "bin/python"))) {
    console.error(`Installing the peers into ${ENVIRONMENT}...`);
    const flags = ["--yes", "--prefix", ENVIRONMENT, "--override-channels", "--channel", "conda-forge"];
    spawnSync("micromamba", ["create", ...flags, ...PACKAGES], { stdio: ["ignore", 2, 2] });
  }
  if (!existsSync(records)) {
    const remedy = "put micromamba (https://mamba.readthedocs.io) on the PATH, or set MLEE_BENCH_PEERS to a conda";
    return `The peers are missing from ${ENVIRONMENT}: ${remedy} environment with ${PACKAGES.join(", ")}.`;
  }
  const installed = readdirSync(records).map((file) => /^(.+)-([^-]+)-[^-]+$/.exec(file) ?? []);
  const versions = PACKAGES.map((name) => `${name} ${installed.find((match) => match[1] === name)?.[2] ?? "missing"}`);
  return `Peers: ${versions.join(", ")}.`;
}
