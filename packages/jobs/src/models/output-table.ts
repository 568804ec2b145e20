// The table of results that stands beside a table's rows: a prediction or a cluster for each.
import { extname } from "node:path";
import {
  type Attribute,
  type Column,
  columnOf,
  createDataset,
  type Dataset,
  MISSING_CODE,
  MleeError,
} from "@mlee/core-data";
import { isDatabaseUrl } from "@mlee/database";
import { listFormats } from "@mlee/formats";
import { saveTable, type TableAccess } from "../files/tables.ts";

export interface OutputColumn {
  readonly attribute: Attribute;
  readonly column: Column;
}

export function numberColumn(name: string, values: Float64Array): OutputColumn {
  return { attribute: { name, type: "numeric" }, column: { kind: "numbers", values } };
}

/** Numbers, or with `classes` their codes. NaN is missing. */
export function predictedColumn(name: string, values: Float64Array, classes: readonly string[]): OutputColumn {
  if (classes.length === 0) return numberColumn(name, values);
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) codes[row] = Number.isNaN(values[row]) ? MISSING_CODE : values[row];
  return { attribute: { name, type: "nominal", values: classes }, column: { kind: "codes", values: codes } };
}

/** A column `p_LABEL` for each label. `shares` has a number per label, row after row. */
export function shareColumns(labels: readonly string[], shares: Float64Array, prefix = "p_"): OutputColumn[] {
  return labels.map((label, code) => {
    const values = new Float64Array(shares.length / labels.length);
    for (let row = 0; row < values.length; row++) values[row] = shares[row * labels.length + code];
    return numberColumn(prefix + label, values);
  });
}

/** A kept column whose name is taken gets "_input" after it, so that one model's output can be the next one's input. */
export function outputTable(
  relation: string,
  added: readonly OutputColumn[],
  kept = createDataset({ attributes: [], columns: [] }),
): Dataset {
  const own = new Set(added.map(({ attribute }) => attribute.name));
  const taken = new Set([...own, ...kept.attributes.map(({ name }) => name)]);
  const copies = kept.attributes.map((attribute, index): OutputColumn => {
    let { name } = attribute;
    if (own.has(name)) while (taken.has(name)) name += "_input";
    return { attribute: { ...attribute, name }, column: columnOf(kept, index) };
  });
  const all = [...copies, ...added];
  return createDataset({
    relation,
    attributes: all.map(({ attribute }) => attribute),
    columns: all.map(({ column }) => column),
  });
}

/** The format for a table of results: undefined if the name tells it, and CSV for a plain text file or a stream. */
export function outputFormat(output: string): string | undefined {
  const extension = extname(output.toLowerCase().replace(/\.gz$/, ""));
  if (isDatabaseUrl(output) || listFormats().some(({ extensions }) => extensions.includes(extension))) return undefined;
  if (["", ".txt", ".out", ".pred"].includes(extension)) return "csv";
  const advice = "use .csv, .xlsx, .parquet, .json, .arff or another that mlee convert writes";
  throw new MleeError("usage", `cannot write the format ${extension}; ${advice}`, { file: output });
}

/** Writes such a table in the format that its name asks for. */
export function saveOutput(
  rows: Dataset | AsyncIterable<Dataset>,
  output: string,
  job: TableAccess<{ readonly formulaGuard?: boolean }>,
): Promise<void> {
  const to = outputFormat(output);
  // What a text file would lose on being read back, such as the type of a label, does not matter for results.
  const onNote = to === "csv" || /\.[ct]sv(?:\.gz)?$/i.test(output) ? undefined : job.onNote;
  return saveTable(rows, output, { ...job, onNote, request: { to, formulaGuard: job.request.formulaGuard } });
}
