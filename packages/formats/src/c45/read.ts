import { type Dataset, MleeError, type Schema } from "@mlee/core-data";
import type { Input, ReadContext, TableReader } from "../format.ts";
import { ProblemList } from "../problems.ts";
import { scanBatches } from "../scan/batches.ts";
import { Cursor } from "../scan/cursor.ts";
import { type Names, readNames } from "./names.ts";
import { C45Scanner } from "./rows.ts";

const SURVEY_ROWS = 4096;

/** `input` may be any file of a database. The rows of a .names file are those of its .data. */
export function readC45(input: Input, context: ReadContext): TableReader {
  const opened: Input[] = [];

  async function companion(extension: string): Promise<Input | undefined> {
    if (input.extension === extension) return input;
    const found = await input.sibling(extension);
    if (found !== undefined) opened.push(found);
    return found;
  }

  function absent(extension: string, hint = ""): never {
    throw new MleeError("input", `expected ${input.stem}${extension} beside it${hint}`, { file: input.name });
  }

  /** The labels of `discrete N` are those of the .data, in its order, and then any others of the file being read. */
  async function completeNames(): Promise<Names> {
    const source = (await companion(".names")) ?? absent(".names", "; without one, read it with --format csv");
    const names = await readNames(source, context);
    if (names.fields.every((field) => field.openLabels === undefined)) return names;
    const lenient = { ...context, problems: new ProblemList(Infinity) };
    for (const file of new Set([await companion(".data"), input])) {
      if (file === undefined || file.extension === ".names") continue;
      const survey = scanBatches(new Cursor(file), new C45Scanner(names), SURVEY_ROWS, lenient);
      for await (const _ of survey) lenient.problems.found.length = 0;
    }
    return names;
  }

  async function closeCompanions(): Promise<void> {
    for (const file of opened.splice(0)) await file.close();
  }

  async function structure(): Promise<Schema> {
    return (await completeNames().finally(closeCompanions)).schema;
  }

  async function* batches(size: number): AsyncIterable<Dataset> {
    try {
      const names = await completeNames();
      const rows = input.extension === ".names" ? ((await companion(".data")) ?? absent(".data")) : input;
      yield* scanBatches(new Cursor(rows), new C45Scanner(names), size, context);
    } finally {
      await closeCompanions();
    }
  }

  return { structure, batches };
}
