import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { isMleeError, MleeError, type Schema } from "@mlee/core-data";
import { quote, withoutSecrets } from "@mlee/core-data/text";
import { isDatabaseUrl } from "@mlee/database";
import {
  type CheckResult,
  checkTable,
  openTable,
  type Problem,
  problemsOf,
  problemText,
  type ReadOptions,
  type Source,
} from "@mlee/formats";
import { isFile, isPipe, partsOf, stemOf } from "../files/parts.ts";
import { openData, readOptionsOf, type TableAccess } from "../files/tables.ts";
import type { Reading } from "../request/shared.ts";
import { chosenTarget } from "./columns.ts";

/** What `checkData` takes: the flags of `mlee check`. */
export interface CheckRequest extends Reading {
  readonly regr?: boolean;
  readonly target?: string;
  readonly limit?: number;
  readonly max?: number;
  readonly debug?: boolean;
}

type CheckJob = TableAccess<CheckRequest>;

interface FileCheck extends CheckResult {
  readonly file: string;
}

/** The problems in all files of a table. */
export interface CheckReport {
  readonly ok: boolean;
  readonly files: readonly { readonly file: string; readonly rows: number }[];
  readonly problems: readonly Problem[];
  /** Whether `--limit` or `--max` may have hidden further problems. */
  readonly stoppedEarly: boolean;
}

function targetProblems(file: string, schema: Schema, request: CheckRequest): Problem[] {
  const index = chosenTarget(schema, request.target);
  if (!request.regr || index === undefined || schema.attributes[index].type === "numeric") return [];
  const { name, type } = schema.attributes[index];
  const message = `-regr needs a numeric target, but ${quote(name)} is ${type}; leave out -regr or give another --target`;
  return [{ file, line: undefined, message }];
}

async function checkDatabase(url: string, job: CheckJob): Promise<FileCheck> {
  const file = withoutSecrets(url);
  const problems: Problem[] = [];
  const { max = Infinity } = job.request;
  let rows = 0;
  for await (const batch of (await openData(url, job)).batches()) {
    if (rows === 0) problems.push(...targetProblems(file, batch, job.request));
    rows = Math.min(max, rows + batch.rowCount);
    if (rows === max) break;
  }
  return { file, rows, problems };
}

async function checkTarget(
  file: string,
  source: Source,
  options: ReadOptions,
  request: CheckRequest,
): Promise<readonly Problem[]> {
  // The check of the rows states the same guesses.
  const table = await openTable(source, { ...options, onNote: undefined });
  try {
    return targetProblems(file, await table.structure(), request);
  } catch (error) {
    if (isMleeError(error) && error.code === "input") return problemsOf(error);
    throw error;
  } finally {
    await table.close();
  }
}

async function checkFile(path: string, isMain: boolean, job: CheckJob): Promise<FileCheck> {
  const { request } = job;
  const file = path === "-" ? "standard input" : withoutSecrets(path);
  if (request.debug) job.onNote?.(`checking ${file}`);
  const options = { ...readOptionsOf(job), name: file };
  const readsTwice = isMain && (request.regr === true || request.target !== undefined);
  let source: Source = path;
  if (readsTwice && path === "-") source = await buffer(process.stdin);
  else if (readsTwice && isPipe(path)) source = await readFile(path);
  const ofTarget = readsTwice ? await checkTarget(file, source, options, request) : [];
  const { rows, problems } = await checkTable(source, { ...options, limit: request.limit, maxRows: request.max });
  return { file, rows, problems: [...ofTarget, ...problems] };
}

/** Checks each file of rows that `source` stands for, as `mlee check` does. */
export async function checkData(source: string, job: CheckJob): Promise<CheckReport> {
  const { limit = Infinity, max = Infinity } = job.request;
  const files: CheckReport["files"][number][] = [];
  // By their text, because a fault in a .names file is met once for each file of rows.
  const found = new Map<string, Problem>();
  for (const [part, path] of partsOf(source)) {
    if (found.size >= limit) break;
    const isMain = part === "data";
    const { file, rows, problems } = await (isDatabaseUrl(path)
      ? checkDatabase(path, job)
      : checkFile(path, isMain, job));
    const isEmpty = isMain && rows === 0 && problems.length === 0;
    const all = isEmpty ? [{ file, line: undefined, message: "expected at least one row, found none" }] : problems;
    for (const problem of all) found.set(problemText(problem), problem);
    files.push({ file, rows });
  }
  const stoppedEarly = found.size >= limit || files.some(({ rows }) => rows >= max);
  return { ok: found.size === 0, files, problems: [...found.values()].slice(0, limit), stoppedEarly };
}

/** The file in which METAL's `check_database -o` keeps its report. */
export function checkReportPath(source: string): string {
  const stem = stemOf(source) ?? (isFile(source) ? source.replace(/\.\w+(\.gz)?$/, "") : undefined);
  if (stem !== undefined) return `${stem}.check_metal`;
  const problem = `-o saves beside the data, but ${quote(withoutSecrets(source))} is no file`;
  throw new MleeError("usage", `${problem}; redirect the output`);
}
