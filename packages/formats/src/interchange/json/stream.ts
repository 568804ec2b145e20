import { MleeError } from "@mlee/core-data";
import type { Input, PassOptions } from "../../format.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { LineFault } from "../../problems.ts";
import type { Located } from "../declared/rows.ts";
import { type Json, type JsonObject, JsonParser, NEEDS_MORE, parseJson } from "./parser.ts";

const CHUNK_VALUES = 256;

/** `spelt` is the value with its numbers as they were typed, if the pass asks for that. */
type JsonRow = Located<Json> & { readonly spelt?: Json };
export type JsonChunks = AsyncIterable<readonly JsonRow[]>;

/** Walks a JSON document of any size, holding one row or member at a time. */
class JsonStream {
  private readonly parser = new JsonParser();
  private readonly file: string;
  private readonly keepsSpelling: boolean;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(input: Input, pass?: PassOptions) {
    this.file = input.name;
    this.keepsSpelling = pass?.keepsSpelling === true;
    this.chunks = input.utf8(pass)[Symbol.asyncIterator]();
  }

  peek(): Promise<string> {
    return this.step(() => this.parser.peek());
  }

  value(): Promise<Located<Json>> {
    return this.step(() => this.located());
  }

  /** The names in the object that comes next. The caller consumes each value before asking for the next name. */
  async *members(): AsyncGenerator<string> {
    const { parser } = this;
    await this.step(() => parser.expect("{"));
    for (let isFirst = true; await this.step(() => parser.hasEntry("}", isFirst)); isFirst = false) {
      yield await this.step(() => parser.key());
    }
  }

  /** The elements of the array that comes next. */
  async *elements(): JsonChunks {
    await this.step(() => this.parser.expect("["));
    yield* this.values((isFirst) => this.parser.hasEntry("]", isFirst));
  }

  /** The values up to the end of the input, as in JSON Lines. */
  sequence(): JsonChunks {
    return this.values(() => this.parser.peek() !== "");
  }

  /** Passes over a value. An array may be of any size. */
  async skip(): Promise<void> {
    if ((await this.peek()) !== "[") await this.value();
    else for await (const _ of this.elements());
  }

  async expectEnd(): Promise<void> {
    if ((await this.peek()) !== "") throw this.error(this.parser.unexpected("the end of the file").message);
  }

  error(message: string): MleeError {
    return new MleeError("input", message, { file: this.file, line: this.parser.line });
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private located(): JsonRow {
    const { parser } = this;
    parser.peek();
    const { line, position } = parser;
    const value = parser.value();
    if (!this.keepsSpelling) return { line, value };
    return { line, value, spelt: parseJson(parser.text.slice(position, parser.position), true) };
  }

  private async *values(hasMore: (isFirst: boolean) => boolean): JsonChunks {
    let isFirst = true;
    const next = (): Located<Json> | null => (hasMore(isFirst) ? this.located() : null);
    let chunk: Located<Json>[] = [];
    for (; ; isFirst = false) {
      let found = this.attempt(next);
      if (found === NEEDS_MORE) found = await this.step(next);
      if (found === null) break;
      if (chunk.push(found) < CHUNK_VALUES) continue;
      yield chunk;
      chunk = [];
    }
    yield chunk;
  }

  /** If the text at hand runs out, the parser is put back where it was. */
  private attempt<Result>(parse: () => Result): Result | typeof NEEDS_MORE {
    const { position, line } = this.parser;
    try {
      return parse();
    } catch (fault) {
      if (fault !== NEEDS_MORE) throw fault instanceof LineFault ? this.error(fault.message) : fault;
      Object.assign(this.parser, { position, line });
      return NEEDS_MORE;
    }
  }

  private async step<Result>(parse: () => Result): Promise<Result> {
    for (;;) {
      const result = this.attempt(parse);
      if (result !== NEEDS_MORE) return result;
      await this.fill();
    }
  }

  /** Doubling what could not be used keeps the reparsing of a long value linear. */
  private async fill(): Promise<void> {
    const { parser } = this;
    let text = parser.text.slice(parser.position);
    if (text.length > LIMITS.lineBytes) {
      throw this.error(`one value is longer than the limit of ${inMebibytes(LIMITS.lineBytes)}; save a record per row`);
    }
    const wanted = Math.min(2 * text.length, LIMITS.lineBytes);
    while (text.length <= wanted && !parser.isComplete) {
      const { done, value } = await this.chunks.next();
      if (done) parser.isComplete = true;
      else text += this.decoder.decode(value);
    }
    Object.assign(parser, { text, position: 0 });
  }
}

/** One pass over the input. */
async function* walk<Item>(
  input: Input,
  pass: PassOptions,
  visit: (stream: JsonStream) => AsyncIterable<Item>,
): AsyncIterable<Item> {
  const stream = new JsonStream(input, pass);
  try {
    yield* visit(stream);
    await stream.expectEnd();
  } finally {
    await stream.close();
  }
}

export function topValues(input: Input, layout: "elements" | "sequence", pass: PassOptions): JsonChunks {
  return walk(input, pass, (stream) => stream[layout]());
}

/** The elements of one member of the top-level object, in a pass of their own that also checks the rest. */
export function memberElements(input: Input, name: string, pass: PassOptions): JsonChunks {
  return walk(input, pass, async function* (stream): JsonChunks {
    let isFound = false;
    for await (const key of stream.members()) {
      if (key === name) yield* stream.elements();
      else await stream.skip();
      isFound ||= key === name;
    }
    if (!isFound) throw stream.error(`expected a member "${name}" that lists the rows`);
  });
}

export interface Outline {
  /** The top-level object. Its lists of rows, which may be long, are cut short. */
  readonly members: JsonObject;
  /** The first element of each list of objects or lists. */
  readonly firstRows: Map<string, Json>;
  /** Whether more follows, as in JSON Lines. */
  readonly isSequence: boolean;
}

export const isRow = (value: Json | undefined): boolean => value instanceof Map || Array.isArray(value);

/** The member `whole` is not cut short, and nothing is read after the member `last`. */
export async function outlineOf(
  input: Input,
  { whole, last }: { whole?: string; last?: string } = {},
): Promise<Outline> {
  const stream = new JsonStream(input);
  const members: JsonObject = new Map();
  const firstRows = new Map<string, Json>();
  try {
    for await (const key of stream.members()) {
      if ((await stream.peek()) === "[") {
        const items: Json[] = [];
        for await (const chunk of stream.elements()) {
          if (key === whole || !isRow(items[0])) items.push(...chunk.map(({ value }) => value));
        }
        if (isRow(items[0])) firstRows.set(key, items[0]);
        members.set(key, items);
      } else members.set(key, (await stream.value()).value);
      if (key === last) break;
    }
    return { members, firstRows, isSequence: (await stream.peek()) !== "" };
  } finally {
    await stream.close();
  }
}
