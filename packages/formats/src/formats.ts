import { didYouMean, listOf, MleeError, quote } from "@mlee/core-data";
import type { Format } from "./format.ts";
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

export const FORMATS: readonly Format[] = [arff, ...interchangeFormats];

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
