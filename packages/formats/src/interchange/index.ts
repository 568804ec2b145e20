import type { Format } from "../format.ts";

const ALL_TYPES = ["numeric", "nominal", "string", "date", "relational"] as const;

const plainJson: Format = {
  name: "plain-json",
  summary: "JSON with the attributes and a list of cells per row",
  extensions: [".json"],
  declaresTypes: true,
  sniff: ({ text }) => /^\s*\{\s*"(?:relation|target|attributes)"/.test(text) && /"attributes"\s*:\s*\[/.test(text),
  holds: { types: ALL_TYPES, rowWeights: true, attributeWeights: false },
  reader: async () => (await import("./json/plain.ts")).readPlainJson,
  writer: async () => (await import("./json/plain.ts")).writePlainJson,
};

export const interchangeFormats: readonly Format[] = [plainJson];
