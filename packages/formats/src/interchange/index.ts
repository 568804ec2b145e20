import type { Format, Head, Holds } from "../format.ts";

const FLAT_TYPES = ["numeric", "nominal", "string", "date"] as const;
const EVERYTHING: Holds = { types: [...FLAT_TYPES, "relational"], rowWeights: true, attributeWeights: true };
const CELLS_ALONE: Holds = {
  types: FLAT_TYPES,
  otherTypes: "are written as JSON lists, which are read back as text",
  rowWeights: false,
  attributeWeights: false,
};

function startsWith({ bytes }: Head, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}

function isPlainJson({ text }: Head): boolean {
  return /^\s*\{(?:\s*"(?:relation|target)"\s*:\s*(?:"(?:[^"\\]|\\.)*"|\w+)\s*,)+\s*"attributes"\s*:\s*\[/.test(text);
}

function isWekaJson({ text }: Head): boolean {
  return /^\s*\{\s*"header"\s*:\s*\{\s*"(?:relation|attributes)"/.test(text);
}

/** An object on a line of its own, and then another. */
function isJsonLines({ text }: Head): boolean {
  return /^\s*\{\s*".*\}[ \t]*[\r\n]\s*\{/.test(text);
}

function isOtherJson(head: Head): boolean {
  const isJson = /^\s*(?:\[\s*)?\{\s*"(?:[^"\\]|\\.)*"\s*:|^\s*\[\s*\[\s*["\d-]/.test(head.text);
  return isJson && !isPlainJson(head) && !isWekaJson(head) && !isJsonLines(head);
}

const xrff: Format = {
  name: "xrff",
  summary: "Weka's XML form of ARFF",
  extensions: [".xrff"],
  declaresTypes: true,
  sniff: ({ text }) => /^\s*</.test(text) && /<dataset[\s>]/.test(text) && /<header\s*>/.test(text),
  holds: EVERYTHING,
  reader: async () => (await import("./xrff/read.ts")).readXrff,
  writer: async () => (await import("./xrff/write.ts")).writeXrff,
};

const json: Format = {
  name: "json",
  aliases: ["records"],
  summary: "a JSON array with an object per row",
  extensions: [".json"],
  declaresTypes: false,
  sniff: isOtherJson,
  holds: CELLS_ALONE,
  reader: async () => (await import("./json/read.ts")).readJson,
  writer: async () => (await import("./json/write.ts")).writeJson,
};

const jsonLines: Format = {
  name: "jsonl",
  aliases: ["ndjson", "json-lines"],
  summary: "a JSON object per line",
  extensions: [".jsonl", ".ndjson"],
  declaresTypes: false,
  sniff: isJsonLines,
  holds: CELLS_ALONE,
  reader: async () => (await import("./json/read.ts")).readJsonLines,
  writer: async () => (await import("./json/write.ts")).writeJsonLines,
};

const plainJson: Format = {
  name: "plain-json",
  summary: "JSON with the attributes and a list of cells per row",
  extensions: [".json"],
  declaresTypes: true,
  sniff: isPlainJson,
  holds: { ...EVERYTHING, attributeWeights: false },
  reader: async () => (await import("./json/plain.ts")).readPlainJson,
  writer: async () => (await import("./json/plain.ts")).writePlainJson,
};

const wekaJson: Format = {
  name: "weka-json",
  summary: "Weka's JSON form of ARFF",
  extensions: [".json"],
  declaresTypes: true,
  sniff: isWekaJson,
  holds: { ...EVERYTHING, types: FLAT_TYPES },
  reader: async () => (await import("./json/weka.ts")).readWekaJson,
  writer: async () => (await import("./json/weka.ts")).writeWekaJson,
};

const matlab: Format = {
  name: "matlab",
  summary: "a matrix of numbers as Matlab and Octave save it with -ascii",
  extensions: [".m", ".mat"],
  declaresTypes: false,
  sniff: ({ text }) => /^(?:% columns: \[|MATLAB \d\.\d MAT-file|# Created by Octave)/.test(text),
  holds: { types: ["numeric"], rowWeights: false, attributeWeights: false },
  reader: async () => (await import("./matlab.ts")).readMatlab,
  writer: async () => (await import("./matlab.ts")).writeMatlab,
};

const textDirectory: Format = {
  name: "text-directory",
  summary: "a directory with a folder of text files for each class",
  extensions: [],
  declaresTypes: true,
  readsDirectory: true,
  reader: async () => (await import("./text-directory.ts")).readTextDirectory,
};

const xlsx: Format = {
  name: "xlsx",
  aliases: ["excel"],
  summary: "an Excel workbook",
  extensions: [".xlsx"],
  declaresTypes: false,
  // The second is an .xls file, which the reader refuses with advice.
  sniff: (head) => startsWith(head, "PK\x03\x04") || startsWith(head, "\xd0\xcf\x11\xe0"),
  holds: CELLS_ALONE,
  reader: async () => (await import("./xlsx/read.ts")).readXlsx,
  writer: async () => (await import("./xlsx/write.ts")).writeXlsx,
};

const parquet: Format = {
  name: "parquet",
  summary: "Apache Parquet: compact, typed and able to keep the whole schema",
  extensions: [".parquet", ".pq"],
  declaresTypes: true,
  // The byte after the signature starts a binary header, where a CSV column named PAR1 would go on as text.
  sniff: (head) => startsWith(head, "PAR1\x15"),
  sniffDirectory: async (path) => (await import("./parquet/folder.ts")).holdsParts(path),
  holds: EVERYTHING,
  reader: async () => (await import("./parquet/read.ts")).readParquet,
  writer: async () => (await import("./parquet/write.ts")).writeParquet,
};

/** Of those that share `.json`, the first is the one that is written by default. */
export const interchangeFormats: readonly Format[] = [
  xrff,
  json,
  jsonLines,
  plainJson,
  wekaJson,
  matlab,
  textDirectory,
  xlsx,
  parquet,
];
