import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import type { Format, Head } from "./format.ts";
import { interchangeFormats } from "./interchange/index.ts";

const arff: Format = {
  name: "arff",
  summary: "Weka's attribute-relation file format",
  extensions: [".arff"],
  declaresTypes: true,
  sniff: ({ text }) => /^\s*@relation\s/i.test(text.replace(/^[ \t]*%.*/gm, "")),
  holds: { types: ["numeric", "nominal", "string", "date", "relational"], rowWeights: true, attributeWeights: true },
  reader: async () => (await import("./arff/read.ts")).readArff,
  writer: async () => (await import("./arff/write.ts")).writeArff,
};

const delimited = {
  declaresTypes: false,
  holds: {
    types: ["numeric", "nominal", "string", "date"],
    otherTypes: "are written as text",
    rowWeights: false,
    attributeWeights: false,
  },
  reader: async () => (await import("./csv/read.ts")).readCsv,
} satisfies Partial<Format>;

const csv: Format = {
  ...delimited,
  name: "csv",
  summary: "values set apart by commas, semicolons, tabs, bars or spaces",
  extensions: [".csv"],
  writer: async () => (await import("./csv/write.ts")).delimitedWriter(","),
};

const tsv: Format = {
  ...delimited,
  name: "tsv",
  summary: "values set apart by tabs",
  extensions: [".tsv", ".tab"],
  writer: async () => (await import("./csv/write.ts")).delimitedWriter("\t"),
};

const c45: Format = {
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
};

const PAIRED_LINE = /^\s*[+-]?[\d.]+(?:e[+-]?\d+)?[ \t]+(?:\d+|qid|cost):[^\s:,;]+(?:\s|$)/i;

/** Whether most of the first lines are a number followed by a pair such as `3:0.5`. */
function hasIndexedPairs({ text }: Head): boolean {
  const lines = text.split(/[\r\n]+/, 100).filter((line) => !/^\s*(#|[+-]?[\d.]*\s*$)/.test(line));
  return lines.filter((line) => PAIRED_LINE.test(line)).length > lines.length / 2;
}

const indexed = {
  declaresTypes: false,
  sniff: hasIndexedPairs,
  reader: async () => (await import("./libsvm/read.ts")).readLibsvm,
} satisfies Partial<Format>;

const numbersOnly = { types: ["numeric"], otherTypes: "are written as numbers", attributeWeights: false } as const;

const libsvm: Format = {
  ...indexed,
  name: "libsvm",
  summary: "a target and sparse INDEX:VALUE pairs in each line",
  extensions: [".libsvm", ".svm"],
  holds: { ...numbersOnly, rowWeights: false },
  writer: async () => (await import("./libsvm/write.ts")).libsvmWriter("libsvm"),
};

const svmlight: Format = {
  ...indexed,
  name: "svmlight",
  summary: "the same, with query numbers and the weights of rows",
  extensions: [".svmlight", ".dat"],
  holds: { ...numbersOnly, rowWeights: true },
  writer: async () => (await import("./libsvm/write.ts")).libsvmWriter("svmlight"),
};

export const FORMATS: readonly Format[] = [arff, csv, tsv, c45, libsvm, svmlight, ...interchangeFormats];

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
