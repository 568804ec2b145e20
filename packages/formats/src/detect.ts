import { MleeError } from "@mlee/core-data";
import { foreignAdvice, isDescription } from "./foreign.ts";
import type { Format, Input } from "./format.ts";
import { FORMATS, formatNamed } from "./formats.ts";

/** Content that is unmistakable wins over the extension, and what nothing claims is taken for delimited text. */
function formatOf(input: Input): Format {
  if (input.isDirectory) return formatNamed("text-directory");
  const byExtension = FORMATS.filter((format) => format.extensions.includes(input.extension));
  const recognises = (format: Format): boolean => format.sniff?.(input.head) ?? false;
  const recognised = byExtension.find(recognises) ?? FORMATS.find(recognises);
  if (recognised !== undefined) return recognised;
  const advice = foreignAdvice(input);
  if (advice !== undefined) throw new MleeError("input", advice, { file: input.name });
  // All manner of text is saved as .dat, and a true workbook would have been recognised.
  const isMisnamed =
    [".dat", ".xlsx"].includes(input.extension) || (input.extension === ".parquet" && input.size === 0);
  return (isMisnamed ? undefined : byExtension[0]) ?? formatNamed("csv");
}

/** A .data file with no declarations beside it is plain delimited text, unless the user named a database by its stem. */
export async function detectFormat(input: Input, isStem: boolean): Promise<Format> {
  for (const format of input.isDirectory ? FORMATS : [])
    if (await format.sniffDirectory?.(input.path ?? "")) return format;
  const format = formatOf(input);
  if (format.name !== "c45" || isStem || input.extension === ".names") return format;
  const names = await input.sibling(".names");
  await names?.close();
  return names === undefined || isDescription(names.head) ? formatNamed("csv") : format;
}
