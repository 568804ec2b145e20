import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import type { Format, Holds } from "./format.ts";
import { hasIndexedPairs, isJsonLines, isOtherJson, isPlainJson, isWekaJson, startsWith } from "./sniff.ts";

const FLAT_TYPES = ["numeric", "nominal", "string", "date"] as const;
const EVERYTHING: Holds = { types: [...FLAT_TYPES, "relational"], rowWeights: true, attributeWeights: true };
const CELLS_ALONE: Holds = {
  types: FLAT_TYPES,
  otherTypes: "are written as JSON lists, which are read back as text",
  rowWeights: false,
  attributeWeights: false,
};

const delimited = {
  declaresTypes: false,
  holds: { ...CELLS_ALONE, otherTypes: "are written as text" },
  reader: async () => (await import("./csv/read.ts")).readCsv,
} satisfies Partial<Format>;

const indexed = {
  declaresTypes: false,
  sniff: hasIndexedPairs,
  reader: async () => (await import("./libsvm/read.ts")).readLibsvm,
} satisfies Partial<Format>;

const numbersOnly = { types: ["numeric"], otherTypes: "are written as numbers", attributeWeights: false } as const;

export const FORMATS: readonly Format[] = [
  {
    name: "arff",
    summary: "Weka's attribute-relation file format",
    extensions: [".arff"],
    declaresTypes: true,
    sniff: ({ text }) => /^\s*@relation\s/i.test(text.replace(/^[ \t]*%.*/gm, "")),
    holds: EVERYTHING,
    reader: async () => (await import("./arff/read.ts")).readArff,
    writer: async () => (await import("./arff/write.ts")).writeArff,
  },
  {
    ...delimited,
    name: "csv",
    summary: "values set apart by commas, semicolons, tabs, bars or spaces",
    extensions: [".csv"],
    writer: async () => (await import("./csv/write.ts")).delimitedWriter(","),
  },
  {
    ...delimited,
    name: "tsv",
    summary: "values set apart by tabs",
    extensions: [".tsv", ".tab"],
    writer: async () => (await import("./csv/write.ts")).delimitedWriter("\t"),
  },
  {
    name: "c45",
    aliases: ["c4.5", "c50", "c5.0", "cubist"],
    summary: "a C4.5, C5.0 or Cubist database: STEM.names with STEM.data, .test or .prune",
    extensions: [".names", ".data", ".test", ".prune", ".cases"],
    declaresTypes: true,
    holds: {
      types: ["numeric", "nominal"],
      otherTypes: "are written as labels, or as epoch milliseconds if they are dates",
      rowWeights: false,
      attributeWeights: false,
    },
    reader: async () => (await import("./c45/read.ts")).readC45,
    saver: async () => (await import("./c45/write.ts")).saveC45,
  },
  {
    ...indexed,
    name: "libsvm",
    summary: "a target and sparse INDEX:VALUE pairs in each line",
    extensions: [".libsvm", ".svm"],
    holds: { ...numbersOnly, rowWeights: false },
    writer: async () => (await import("./libsvm/write.ts")).libsvmWriter("libsvm"),
  },
  {
    ...indexed,
    name: "svmlight",
    summary: "the same, with query numbers and the weights of rows",
    extensions: [".svmlight", ".dat"],
    holds: { ...numbersOnly, rowWeights: true },
    writer: async () => (await import("./libsvm/write.ts")).libsvmWriter("svmlight"),
  },
  {
    name: "xrff",
    summary: "Weka's XML form of ARFF",
    extensions: [".xrff"],
    declaresTypes: true,
    sniff: ({ text }) => /^\s*</.test(text) && /<dataset[\s>]/.test(text) && /<header\s*>/.test(text),
    holds: EVERYTHING,
    reader: async () => (await import("./interchange/xrff/read.ts")).readXrff,
    writer: async () => (await import("./interchange/xrff/write.ts")).writeXrff,
  },
  // Of the formats that share `.json`, the first is written by default.
  {
    name: "json",
    aliases: ["records"],
    summary: "a JSON array with an object per row",
    extensions: [".json"],
    declaresTypes: false,
    sniff: isOtherJson,
    holds: CELLS_ALONE,
    reader: async () => (await import("./interchange/json/read.ts")).readJson,
    writer: async () => (await import("./interchange/json/write.ts")).writeJson,
  },
  {
    name: "jsonl",
    aliases: ["ndjson", "json-lines"],
    summary: "a JSON object per line",
    extensions: [".jsonl", ".ndjson"],
    declaresTypes: false,
    sniff: isJsonLines,
    holds: CELLS_ALONE,
    reader: async () => (await import("./interchange/json/read.ts")).readJsonLines,
    writer: async () => (await import("./interchange/json/write.ts")).writeJsonLines,
  },
  {
    name: "plain-json",
    summary: "JSON with the attributes and a list of cells per row",
    extensions: [".json"],
    declaresTypes: true,
    sniff: isPlainJson,
    holds: { ...EVERYTHING, attributeWeights: false },
    reader: async () => (await import("./interchange/json/plain.ts")).readPlainJson,
    writer: async () => (await import("./interchange/json/plain.ts")).writePlainJson,
  },
  {
    name: "weka-json",
    summary: "Weka's JSON form of ARFF",
    extensions: [".json"],
    declaresTypes: true,
    sniff: isWekaJson,
    holds: { ...EVERYTHING, types: FLAT_TYPES },
    reader: async () => (await import("./interchange/json/weka.ts")).readWekaJson,
    writer: async () => (await import("./interchange/json/weka.ts")).writeWekaJson,
  },
  {
    name: "matlab",
    summary: "a matrix of numbers as Matlab and Octave save it with -ascii",
    extensions: [".m", ".mat"],
    declaresTypes: false,
    sniff: ({ text }) => /^(?:% columns: \[|MATLAB \d\.\d MAT-file|# Created by Octave)/.test(text),
    holds: { types: ["numeric"], rowWeights: false, attributeWeights: false },
    reader: async () => (await import("./interchange/matlab.ts")).readMatlab,
    writer: async () => (await import("./interchange/matlab.ts")).writeMatlab,
  },
  {
    name: "text-directory",
    summary: "a directory with a folder of text files for each class",
    extensions: [],
    declaresTypes: true,
    reader: async () => (await import("./interchange/text-directory.ts")).readTextDirectory,
  },
  {
    name: "xlsx",
    aliases: ["excel"],
    summary: "an Excel workbook",
    extensions: [".xlsx"],
    declaresTypes: false,
    // The second is an .xls file, which the reader refuses with advice.
    sniff: (head) => startsWith(head, "PK\x03\x04") || startsWith(head, "\xd0\xcf\x11\xe0"),
    holds: CELLS_ALONE,
    reader: async () => (await import("./interchange/xlsx/read.ts")).readXlsx,
    writer: async () => (await import("./interchange/xlsx/write.ts")).writeXlsx,
  },
  {
    name: "parquet",
    summary: "Apache Parquet: compact, typed and able to keep the whole schema",
    extensions: [".parquet", ".pq"],
    declaresTypes: true,
    // The byte after the signature starts a binary header, where a CSV column named PAR1 would go on as text.
    sniff: (head) => startsWith(head, "PAR1\x15"),
    sniffDirectory: async (path) => (await import("./interchange/parquet/folder.ts")).holdsParts(path),
    holds: EVERYTHING,
    reader: async () => (await import("./interchange/parquet/read.ts")).readParquet,
    writer: async () => (await import("./interchange/parquet/write.ts")).writeParquet,
  },
];

export function formatNamed(name: string): Format {
  const wanted = name.toLowerCase();
  const format =
    FORMATS.find((format) => format.name === wanted || format.aliases?.includes(wanted)) ??
    FORMATS.find((format) => format.extensions.includes(wanted.startsWith(".") ? wanted : `.${wanted}`));
  if (format !== undefined) return format;
  const names = FORMATS.map((format) => format.name);
  const hint = didYouMean(name, names) || ` The formats are ${listOf(names, "and", Infinity)}.`;
  throw new MleeError("usage", `there is no format ${quote(name)}.${hint}`);
}

/** What a user needs to know to choose a format. */
export interface FormatInfo {
  readonly name: string;
  readonly summary: string;
  readonly extensions: readonly string[];
  readonly writable: boolean;
}

/** Every format that can be read. */
export function listFormats(): FormatInfo[] {
  return FORMATS.map(({ name, summary, extensions, writer, saver }) => {
    return { name, summary, extensions, writable: writer !== undefined || saver !== undefined };
  });
}
