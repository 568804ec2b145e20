import { MleeError } from "@mlee/core-data";
import type { Format, Input } from "./format.ts";
import { FORMATS, formatNamed } from "./formats.ts";

export const BSI_ADVICE =
  "a .bsi file holds serialised Java objects, which only Weka can read. Export it with " +
  '"java -cp weka.jar weka.core.converters.SerializedInstancesLoader FILE.bsi > FILE.arff"; ' +
  "for a binary file that keeps the whole schema, use Parquet";

function refuseJavaObjects({ name, extension, head }: Input): void {
  const isSerialised = head.bytes[0] === 0xac && head.bytes[1] === 0xed;
  if (isSerialised || extension === ".bsi") throw new MleeError("input", BSI_ADVICE, { file: name });
}

/** Content that is unmistakable wins over the extension, and what nothing claims is taken for delimited text. */
function formatOf(input: Input): Format {
  if (input.isDirectory) {
    const format = FORMATS.find((format) => format.readsDirectory);
    if (format === undefined) throw new MleeError("input", "expected a file, found a directory", { file: input.name });
    return format;
  }
  refuseJavaObjects(input);
  const byExtension = FORMATS.filter((format) => format.extensions.includes(input.extension));
  const recognises = (format: Format): boolean => format.sniff?.(input.head) ?? false;
  // All manner of text is saved as .dat.
  const presumed = input.extension === ".dat" ? undefined : byExtension[0];
  return byExtension.find(recognises) ?? FORMATS.find(recognises) ?? presumed ?? formatNamed("csv");
}

/** A .data file with no .names beside it is plain delimited text, unless the user named a database by its stem. */
export async function detectFormat(input: Input, isStem: boolean): Promise<Format> {
  const format = formatOf(input);
  if (format.name !== "c45" || isStem || input.extension === ".names") return format;
  const names = await input.sibling(".names");
  await names?.close();
  return names === undefined ? formatNamed("csv") : format;
}
