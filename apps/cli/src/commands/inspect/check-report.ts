import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { isMleeError, type Schema } from "@mlee/core-data";
import { quote, withoutSecrets } from "@mlee/core-data/text";
import { isDatabaseUrl } from "@mlee/database";
import {
  type CheckResult,
  checkTable,
  openTable,
  type Problem,
  problemsOf,
  type ReadOptions,
  type Source,
} from "@mlee/formats";
import { readOptionsOf } from "@mlee/jobs";
import { type InputFlags, openInput } from "../../input.ts";
import { note } from "../../output.ts";
import { chosenTarget, isPipe, partsOf } from "./sources.ts";

export interface CheckFlags extends InputFlags {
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

export interface Report {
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
  const file = withoutSecrets(url);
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
  const file = path === "-" ? "standard input" : withoutSecrets(path);
  if (flags.debug) note(`checking ${file}`);
  const options = { ...readOptionsOf({ request: flags, onNote: note }), name: file };
  const readsTwice = isMain && (flags.regr === true || flags.target !== undefined);
  let source: Source = path;
  if (readsTwice && path === "-") source = await buffer(process.stdin);
  else if (readsTwice && isPipe(path)) source = await readFile(path);
  const ofTarget = readsTwice ? await checkTarget(file, source, options, flags) : [];
  const { rows, problems } = await checkTable(source, { ...options, limit: flags.limit, maxRows: flags.max });
  return { file, rows, problems: [...ofTarget, ...problems] };
}

export function lineOf({ file, line, message }: Problem): string {
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}

/** Checks each file of rows that `source` stands for. */
export async function reportOn(source: string, flags: CheckFlags): Promise<Report> {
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
