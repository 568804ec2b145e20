import { decodeTokens, type StoredToken, type TypedArray, versionOf } from "@mlee/core-data/storing";
import { checksumOf, needsChecksum, ROOT, spellNumber, spellText } from "./spelling.ts";

const NUMBERS_PER_LINE = 8;
/** Deeper levels are indented no further, or a deep tree's file would grow with the square of its depth. */
const MAX_INDENT = 24;
const LINES_PER_CHUNK = 4096;

interface Survey {
  readonly kind: unknown;
  /** The ordinals that references point to. Only those elements get an id. */
  readonly referred: ReadonlySet<number>;
}

function survey(binary: Uint8Array): Survey {
  const referred = new Set<number>();
  let kind: unknown;
  for (const token of decodeTokens(binary)) {
    if (token.type === "reference") referred.add(token.ordinal);
    // The file's own kind comes before those of its steps.
    else if (token.type === "scalar" && token.key === "kind") kind ??= token.value;
  }
  return { kind, referred };
}

function scalarElement(value: Extract<StoredToken, { type: "scalar" }>["value"], name: string): string {
  if (typeof value === "string") return `<text${name}>${spellText(value)}</text>`;
  if (typeof value === "number") return `<number${name}>${spellNumber(value)}</number>`;
  return typeof value === "boolean" ? `<boolean${name}>${value}</boolean>` : `<${value}${name}/>`;
}

function* typedArrayLines(array: TypedArray, attributes: string, indent: string): Generator<string> {
  const tag = array[Symbol.toStringTag];
  const numbersFrom = (start: number): string =>
    Array.from<number | bigint, string>(array.subarray(start, start + NUMBERS_PER_LINE), spellNumber).join(" ");
  if (array.length <= NUMBERS_PER_LINE) {
    yield `${indent}<${tag}${attributes}>${numbersFrom(0)}</${tag}>`;
    return;
  }
  yield `${indent}<${tag}${attributes}>`;
  for (let start = 0; start < array.length; start += NUMBERS_PER_LINE) yield `${indent}  ${numbersFrom(start)}`;
  yield `${indent}</${tag}>`;
}

function* linesOf(binary: Uint8Array): Generator<string> {
  const { kind, referred } = survey(binary);
  const header = ` version="${versionOf(binary)}"${needsChecksum(kind) ? ` checksum="${checksumOf(binary)}"` : ""}`;
  const open: string[] = [];
  let started = 0;
  yield '<?xml version="1.0" encoding="UTF-8"?>';
  for (const token of decodeTokens(binary)) {
    const closed = token.type === "end" ? open.pop() : undefined;
    const indent = "  ".repeat(Math.min(open.length, MAX_INDENT));
    const name = token.key === undefined ? "" : ` name="${spellText(token.key)}"`;
    if (token.type === "end") yield `${indent}</${closed}>`;
    else if (token.type === "scalar") yield indent + scalarElement(token.value, name);
    else if (token.type === "reference") yield `${indent}<reference${name} to="${token.ordinal}"/>`;
    else {
      const ordinal = started++;
      const attributes = (ordinal === 0 ? header : name) + (referred.has(ordinal) ? ` id="${ordinal}"` : "");
      if (token.type === "typed") yield* typedArrayLines(token.value, attributes, indent);
      else {
        open.push(ordinal === 0 ? ROOT : token.type);
        yield `${indent}<${open.at(-1)}${attributes}>`;
      }
    }
  }
}

/** The readable form, in UTF-8, of the binary model file that `saveModelFile` gives. It needs no registry. */
export function modelFileToXml(binary: Uint8Array): Uint8Array {
  // In chunks, since a large model outgrows the longest string.
  const chunks: Buffer[] = [];
  const lines: string[] = [];
  for (const line of linesOf(binary)) {
    if (lines.push(`${line}\n`) === LINES_PER_CHUNK) chunks.push(Buffer.from(lines.splice(0).join("")));
  }
  return Buffer.concat([...chunks, Buffer.from(lines.join(""))]);
}
