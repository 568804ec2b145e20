import { equal } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { checkTable, readDataset, writeDataset } from "@mlee/formats";
import { mutateInPlace, mutateText } from "../mutate.js";
import { firstFile, inputOf, onDisk } from "./inputs.js";
import { C45, CSV, DENSE_ARFF, JSON_LAYOUTS, LIBSVM, NESTED_ARFF, SPARSE_ARFF } from "./table-samples.js";
import { mutateWorkbook } from "./workbooks.js";

const ARFF = [DENSE_ARFF, NESTED_ARFF, SPARSE_ARFF];
/** Writing a table that one far index has made very wide takes long, and tells nothing new. */
const WIDEST_WRITTEN = 10_000;

async function written(data, format) {
  const stream = new PassThrough();
  const bytes = buffer(stream);
  await writeDataset(data, stream, { format }).finally(() => stream.end());
  return bytes;
}

/** Reads in batches and on past bad rows, and then whole. A table that was accepted must be one that can be written. */
async function run(input, folder) {
  const [name, bytes] = firstFile(input);
  const source = Object.keys(input).length > 1 ? join(onDisk(input, folder), name) : bytes;
  const { rows, problems } = await checkTable(source, { name, limit: 100 });
  const data = await readDataset(source, { name });
  equal(problems.length, 0, "a table that can be read has problems");
  equal(rows, data.rowCount, "the batches and the whole differ in their number of rows");
  if (data.attributes.length <= WIDEST_WRITTEN) for (const format of ["csv", "arff"]) await written(data, format);
}

const named = (name, texts) => texts.map((text) => inputOf({ [name]: text }));

/** The ARFF samples as our writers save them in these formats, under the given name. */
async function converted(name, formats, sources = ARFF) {
  const tables = await Promise.all(sources.map((text) => readDataset(Buffer.from(text))));
  return named(name, await Promise.all(formats.flatMap((format) => tables.map((data) => written(data, format)))));
}

const foreignParquet = (name) =>
  readFileSync(new URL(`../../../packages/formats/test/fixtures/parquet/${name}.parquet`, import.meta.url));

const mutateBinary = (bytes, random) => (random.int(4) === 0 ? mutateText : mutateInPlace)(bytes, random);

/** The pages are hyparquet's to decode, and it trusts their counts. The footer has what our own code reads. */
function mutateFooter(bytes, random) {
  const start = bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
  return Buffer.concat([bytes.subarray(0, start), mutateInPlace(bytes.subarray(start), random)]);
}

export const tableTargets = {
  arff: { run, samples: () => named("a.arff", ARFF) },
  c45: { run, samples: () => C45.map(inputOf) },
  csv: { run, samples: () => named("a.csv", CSV) },
  libsvm: { run, samples: () => named("a.libsvm", LIBSVM) },
  encodings: {
    run,
    mutate: mutateBinary,
    samples: () =>
      named("a.csv", [gzipSync(CSV[0]), Buffer.from(`\ufeff${CSV[1]}`, "utf16le"), Buffer.from(CSV[1], "latin1")]),
  },
  json: {
    run,
    samples: async () => [
      ...named("a.json", JSON_LAYOUTS),
      ...(await converted("a.json", ["plain-json"])),
      ...(await converted("a.json", ["weka-json", "jsonl"], [DENSE_ARFF, SPARSE_ARFF])),
    ],
  },
  xrff: { run, samples: () => converted("a.xrff", ["xrff"]) },
  matlab: { run, samples: () => converted("a.m", ["matlab"], [SPARSE_ARFF]) },
  xlsx: { run, mutate: mutateWorkbook, samples: () => converted("a.xlsx", ["xlsx"], [DENSE_ARFF, SPARSE_ARFF]) },
  parquet: {
    run,
    mutate: mutateFooter,
    samples: async () => [
      ...(await converted("a.parquet", ["parquet"])),
      ...named("a.parquet", ["none", "types"].map(foreignParquet)),
    ],
  },
};
