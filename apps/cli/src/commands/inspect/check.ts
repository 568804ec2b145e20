import { readFile, writeFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { countOf, isMleeError, MleeError, quote, type Schema } from "@mlee/core-data";
import {
  type CheckResult,
  checkTable,
  openTable,
  type Problem,
  problemsOf,
  type ReadOptions,
  type Source,
} from "@mlee/formats";
import { type Command, Option } from "commander";
import { isDatabaseUrl, withoutPassword } from "../../database/index.ts";
import { wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput, readOptionsOf } from "../../input/index.ts";
import { note, print, printJson } from "../../output.ts";
import { chosenSource, chosenTarget, isFile, isPipe, partsOf, stemOf } from "./sources.ts";

interface CheckFlags extends InputFlags {
  readonly file?: string;
  readonly regr?: boolean;
  readonly target?: string;
  readonly limit?: number;
  readonly max?: number;
  readonly save?: boolean;
  readonly debug?: boolean;
  readonly json?: boolean;
}

interface FileCheck extends CheckResult {
  readonly file: string;
}

interface Report {
  readonly ok: boolean;
  readonly files: readonly { readonly file: string; readonly rows: number }[];
  readonly problems: readonly Problem[];
  /** Whether `--limit` or `--max` may have hidden further problems. */
  readonly stoppedEarly: boolean;
}

function targetProblems(file: string, schema: Schema, flags: CheckFlags): Problem[] {
  const index = chosenTarget(schema, flags.target);
  if (!flags.regr || index === undefined || schema.attributes[index].type === "numeric") return [];
  const { name, type } = schema.attributes[index];
  const message = `-regr needs a numeric target, but ${quote(name)} is ${type}; leave out -regr or give another --target`;
  return [{ file, line: undefined, message }];
}

async function checkDatabase(url: string, flags: CheckFlags): Promise<FileCheck> {
  const file = withoutPassword(url);
  const problems: Problem[] = [];
  const { max = Infinity } = flags;
  let rows = 0;
  for await (const batch of (await openInput(url, flags)).batches()) {
    if (rows === 0) problems.push(...targetProblems(file, batch, flags));
    rows = Math.min(max, rows + batch.rowCount);
    if (rows === max) break;
  }
  return { file, rows, problems };
}

async function checkTarget(
  file: string,
  source: Source,
  options: ReadOptions,
  flags: CheckFlags,
): Promise<readonly Problem[]> {
  // The check of the rows states the same guesses.
  const table = await openTable(source, { ...options, onNote: undefined });
  try {
    return targetProblems(file, await table.structure(), flags);
  } catch (error) {
    if (isMleeError(error) && error.code === "input") return problemsOf(error);
    throw error;
  } finally {
    await table.close();
  }
}

async function checkFile(path: string, isMain: boolean, flags: CheckFlags): Promise<FileCheck> {
  const file = path === "-" ? "standard input" : withoutPassword(path);
  if (flags.debug) note(`checking ${file}`);
  const options = { ...readOptionsOf(flags), name: file };
  const readsTwice = isMain && (flags.regr === true || flags.target !== undefined);
  let source: Source = path;
  if (readsTwice && path === "-") source = await buffer(process.stdin);
  else if (readsTwice && isPipe(path)) source = await readFile(path);
  const ofTarget = readsTwice ? await checkTarget(file, source, options, flags) : [];
  const { rows, problems } = await checkTable(source, { ...options, limit: flags.limit, maxRows: flags.max });
  return { file, rows, problems: [...ofTarget, ...problems] };
}

function lineOf({ file, line, message }: Problem): string {
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}

async function reportOn(source: string, flags: CheckFlags): Promise<Report> {
  const { limit = Infinity, max = Infinity } = flags;
  const files: Report["files"][number][] = [];
  // By their text, because a fault in a .names file is met once for each file of rows.
  const found = new Map<string, Problem>();
  for (const [part, path] of partsOf(source)) {
    if (found.size >= limit) break;
    const isMain = part === "data";
    const { file, rows, problems } = await (isDatabaseUrl(path)
      ? checkDatabase(path, flags)
      : checkFile(path, isMain, flags));
    const isEmpty = isMain && rows === 0 && problems.length === 0;
    const all = isEmpty ? [{ file, line: undefined, message: "expected at least one row, found none" }] : problems;
    for (const problem of all) found.set(lineOf(problem), problem);
    files.push({ file, rows });
  }
  const stoppedEarly = found.size >= limit || files.some(({ rows }) => rows >= max);
  return { ok: found.size === 0, files, problems: [...found.values()].slice(0, limit), stoppedEarly };
}

function asText({ files, problems, stoppedEarly }: Report): string {
  const verdict = problems.length === 0 ? "No problems" : countOf(problems.length, "problem");
  const checked = files.map(({ file, rows }) => `${file} (${countOf(rows, "row")})`).join(", ");
  const caveat = stoppedEarly ? " The check stopped at its limit." : "";
  return [...problems.map(lineOf), `${verdict} in ${checked}.${caveat}`].join("\n");
}

function reportPath(source: string): string {
  const stem = stemOf(source) ?? (isFile(source) ? source.replace(/\.\w+(\.gz)?$/, "") : undefined);
  if (stem !== undefined) return `${stem}.check_metal`;
  throw new MleeError(
    "usage",
    `-o saves beside the data, but ${quote(withoutPassword(source))} is no file; redirect the output`,
  );
}

async function check(argument: string | undefined, flags: CheckFlags): Promise<void> {
  const source = chosenSource(argument, flags.file);
  const saveTo = flags.save ? reportPath(source) : undefined;
  const report = await reportOn(source, flags);
  if (flags.json) printJson(report);
  else print(asText(report));
  if (saveTo !== undefined) await writeFile(saveTo, `${asText(report)}\n`);
  if (!report.ok) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .argument("[data]", 'a file, a C4.5 stem, a URL, or "-" for standard input')
    .option("-f, --file <data>", "the same as the argument")
    .option("--regr", "the target must be numeric")
    .option("--target <name>", "the attribute to predict (default: the last)")
    .option("--limit <count>", "report at most this many problems", wholeNumber(1))
    .option("--max <count>", "look at no more than this many rows of each file", wholeNumber(1))
    .option("-o, --save", "also save the output as STEM.check_metal")
    .addOption(
      new Option("--dbg", "the same as --debug, which also names each file as it is checked").implies({ debug: true }),
    )
    .option("--json", "print JSON");
  addInputOptions(command).action(check);
}
