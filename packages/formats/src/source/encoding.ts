import { isAscii, isUtf8 } from "node:buffer";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { NoteListener } from "../options.ts";

const LEGACY = "windows-1252";
const UTF8_MARK = [0xef, 0xbb, 0xbf];

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

/** The encoding that a byte-order mark names, or that shows in the zero bytes of UTF-16 without one. */
export function evidentEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, UTF8_MARK)) return "utf-8";
  if (startsWith(head, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(head, [0xfe, 0xff])) return "utf-16be";
  const length = Math.min(head.length, 512);
  const zeros = [0, 0];
  for (let index = 0; index < length; index++) if (head[index] === 0) zeros[index % 2]++;
  if (zeros[1] > length / 8 && zeros[0] <= zeros[1] / 8) return "utf-16le";
  if (zeros[0] > length / 8 && zeros[1] <= zeros[0] / 8) return "utf-16be";
  return undefined;
}

/** The standard name of an encoding. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const examples = "utf-8, utf-16le, windows-1252, windows-1250, shift_jis or gbk";
    throw new MleeError("usage", `there is no encoding ${quote(label)}; expected one such as ${examples}`);
  }
}

/** How many bytes at the end begin a UTF-8 character without finishing it. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) > back ? back : 0;
  }
  return 0;
}

async function* wholeCharacters(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let carried: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = carried.length === 0 ? chunk : Buffer.concat([carried, chunk]);
    const end = bytes.length - unfinishedBytes(bytes);
    carried = bytes.subarray(end);
    if (end > 0) yield bytes.subarray(0, end);
  }
  if (carried.length > 0) yield carried;
}

async function* transcoded(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** With a character per byte: what may be one UTF-8 character, or else a single byte past ASCII. */
const WIDE_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Told of a line that is not UTF-8, as it is read, and whether the text around it is. */
type GuessListener = (line: string, isAmidUtf8: boolean) => void;

/** Whether UTF-8 characters outnumber the bytes that are none. In Windows-1252 they only come about by chance. */
function isMostlyUtf8(text: string): boolean {
  const characters = text.match(WIDE_CHARACTER) ?? [];
  return characters.filter((character) => character.length === 1).length < characters.length / 2;
}

/** Takes what is not UTF-8 for Windows-1252, line by line, so that files pasted together read well too. */
function mended(bytes: Uint8Array, onGuess: GuessListener): Uint8Array {
  const decoder = new TextDecoder(LEGACY);
  // Without `stream`, some releases of Node decode this encoding as Latin-1.
  const asLegacy = (raw: Buffer): string => decoder.decode(raw, { stream: true });
  const mendCharacter = (character: string): string => {
    const raw = Buffer.from(character, "latin1");
    return isUtf8(raw) ? raw.toString() : asLegacy(raw);
  };
  const text = Buffer.from(bytes).toString("latin1");
  const isChunkUtf8 = isMostlyUtf8(text);
  const repaired = text.replace(/[^\r\n]+/g, (line) => {
    if (!/[\x80-\xff]/.test(line)) return line;
    const raw = Buffer.from(line, "latin1");
    if (isUtf8(raw)) return raw.toString();
    const isAmidUtf8 = isChunkUtf8 || isMostlyUtf8(line);
    const guess = isAmidUtf8 ? line.replace(WIDE_CHARACTER, mendCharacter) : asLegacy(raw);
    onGuess(guess, isAmidUtf8);
    return guess;
  });
  return Buffer.from(repaired);
}

/** The text as UTF-8, without a byte-order mark. */
export async function* asUtf8(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string | undefined,
  note: NoteListener,
): AsyncIterable<Uint8Array> {
  if (encoding !== undefined && encoding !== "utf-8") return yield* transcoded(chunks, encoding);
  let atStart = true;
  let guessed = false;
  const onGuess: GuessListener = (line, isAmidUtf8) => {
    if (guessed) return;
    guessed = true;
    const word = line.split(/[ \t,;"']/).find((word) => !isAscii(Buffer.from(word))) ?? line;
    note(
      isAmidUtf8
        ? `UTF-8 but for some bytes, which are read as Windows-1252, first in the line ${quote(line)}`
        : `not UTF-8, so read as Windows-1252, which gives ${quote(word)}; --encoding names another`,
    );
  };
  for await (let chunk of wholeCharacters(chunks)) {
    while (atStart && startsWith(chunk, UTF8_MARK)) chunk = chunk.subarray(UTF8_MARK.length);
    atStart = false;
    yield isUtf8(chunk) ? chunk : mended(chunk, onGuess);
  }
}
