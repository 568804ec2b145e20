import { Readable } from "node:stream";
import { isMleeError, MleeError } from "@mlee/core-data";
import { decodeTokens } from "@mlee/core-data/storing";
import { writeFiles } from "../output/files.ts";
import { splitName } from "../source/file-names.ts";
import { openInput } from "../source/input.ts";
import { isXmlModelFile, modelFileFromXml } from "./read.ts";
import { modelFileToXml } from "./write.ts";

/**
 * The binary form, for `loadModelFile`, of a model file in either form, gzipped or not. `path` may also be "-" or
 * a URL, as for a table. A damaged or newer file is refused.
 */
export async function readModelFile(path: string): Promise<Uint8Array> {
  const input = await openInput(path, {});
  const bytes = Buffer.concat(
    await Readable.from(input.bytes({ last: true }))
      .toArray()
      .finally(input.close),
  );
  if (isXmlModelFile(bytes)) return modelFileFromXml(bytes, { file: input.name });
  try {
    // The signature, the version and the checksum are checked before the first token.
    decodeTokens(bytes).next();
  } catch (error) {
    throw isMleeError(error) ? new MleeError(error.code, error.message, { file: input.name }) : error;
  }
  return bytes;
}

/** Writes what `saveModelFile` gave, whole or not at all: as XML if the name ends in .xml, and gzipped for .gz. */
export async function writeModelFile(path: string, binary: Uint8Array | Iterable<Uint8Array>): Promise<void> {
  const blocks = ArrayBuffer.isView(binary) ? [binary] : binary;
  const isXml = splitName(path).extension === ".xml";
  // A stream reads ahead, so the next blocks are made while one is written.
  await writeFiles([{ path, chunks: isXml ? [modelFileToXml(Buffer.concat([...blocks]))] : Readable.from(blocks) }]);
}
