// Files that hold tables, or were meant to, but cannot be read here. Each gets its way out.

import type { Head, Input } from "./format.ts";
import { startsWith } from "./sniff.ts";

export const BSI_ADVICE =
  "a .bsi file holds serialised Java objects, which only Weka can read. Export it with " +
  '"java -cp weka.jar weka.core.converters.SerializedInstancesLoader FILE.bsi > FILE.arff"; ' +
  "for a binary file that keeps the whole schema, use Parquet";

const UNPACK = "unpack it first, or pack it with gzip";

/** How files start, a character per byte. */
const SIGNATURES: readonly (readonly [string, string])[] = [
  ["\xac\xed\0", BSI_ADVICE],
  ["BZh91AY", `this is bzip2; ${UNPACK}`],
  ["\xfd7zXZ", `this is xz; ${UNPACK}`],
  ["\x28\xb5\x2f\xfd", `this is Zstandard; ${UNPACK}`],
  ["%PDF-", "this is a PDF document; export its table as CSV"],
  ["SQLite format 3\0", "this is an SQLite database; name it as sqlite:FILE"],
  ["\xff\xfe\0\0", "this is UTF-32; save it as UTF-8"],
  ["\0\0\xfe\xff", "this is UTF-32; save it as UTF-8"],
  ["version https://git-lfs", 'this is only a pointer to a file in Git LFS; fetch it with "git lfs pull"'],
];

/** What to tell the user, for content that no format has recognised. */
export function foreignAdvice({ extension, head }: Input): string | undefined {
  if (extension === ".bsi") return BSI_ADVICE;
  if (/^\s*<(?:!doctype html|html)[\s>]/i.test(head.text)) return "this is a web page, not a table; get the raw file";
  return SIGNATURES.find(([signature]) => startsWith(head, signature))?.[1];
}

/** In the UCI repository, many a .names file is prose that starts with a numbered title. */
export function isDescription({ text }: Head): boolean {
  return /^\s*1\.\s+Title\b/i.test(text);
}
