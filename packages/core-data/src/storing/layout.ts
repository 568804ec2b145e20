// The binary form of a model file, as this package's README specifies it.
import crc32 from "crc-32";
import { MleeError } from "../errors.ts";

/** Version 2 may hold a schema's `reading` and a model's `notes`. A reader that passed over the first would mispredict. */
export const FORMAT_VERSION = 2;

/** 0x89, "MLEE", CR, LF, 0x1a: as in PNG, a transfer in text mode spoils it at once. */
export const SIGNATURE = Uint8Array.of(0x89, 0x4d, 0x4c, 0x45, 0x45, 0x0d, 0x0a, 0x1a);
export const CHECKSUM_BYTES = 4;

/** The byte that starts each token. */
export const TAG = {
  end: 0,
  undefined: 1,
  null: 2,
  false: 3,
  true: 4,
  count: 5,
  float: 6,
  text: 7,
  typed: 8,
  object: 9,
  dictionary: 10,
  array: 11,
  reference: 12,
} as const;

/** A text starts with a count: one of these, or `firstKnown` plus its position among the texts that came before. */
export const TEXT = { utf8: 0, utf16: 1, firstKnown: 2 } as const;

interface Process {
  getBuiltinModule?(name: "node:zlib"): { crc32(bytes: Uint8Array, before: number): number };
}

/** Node's own CRC-32 is several times as fast, which from this size repays loading it. */
const MIN_NATIVE_BYTES = 2 ** 20;

/** `before` is the checksum of the bytes that precede these. */
export function checksumOf(bytes: Uint8Array, before = 0): number {
  const { process } = globalThis as { process?: Process };
  const zlib = bytes.length < MIN_NATIVE_BYTES ? undefined : process?.getBuiltinModule?.("node:zlib");
  return (zlib?.crc32 ?? crc32.buf)(bytes, before) >>> 0;
}

export function damaged(problem: string): MleeError {
  return new MleeError("input", `the model file is damaged: ${problem}; copy or save it again`);
}
