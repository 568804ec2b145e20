// What a format provides. The table of formats is loaded at start-up, so a Format imports its code only when asked.
import type { AttributeType, Dataset, Schema } from "@mlee/core-data";
import type { NoteListener, ReadOptions, WriteOptions } from "./options.ts";
import type { ProblemList } from "./problems.ts";

/** The start of an input, after gzip is undone. */
export interface Head {
  readonly bytes: Uint8Array;
  /** The same bytes decoded, without a byte-order mark. It may end in the middle of a line. */
  readonly text: string;
}

export interface PassOptions {
  /** Whether rows must also have their numbers as they were typed. */
  readonly keepsSpelling?: boolean;
  /** Promises that no further pass follows, so that a stream need not be kept. */
  readonly last?: boolean;
  /** Promises that a chunk is done with before the next is asked for, so that its memory can be used again. */
  readonly isCopied?: boolean;
}

/** Something to read from. Each call of `bytes`, `utf8` or `whole` starts again at the first byte. */
export interface Input {
  /** For messages: the path as given, a URL without its secrets, or "standard input". */
  readonly name: string;
  /** The file's name without its folder, `.gz` and extension. */
  readonly stem: string;
  /** In lower case, with its dot and without `.gz`; "" if there is none. */
  readonly extension: string;
  /** Set for a local file or directory. */
  readonly path: string | undefined;
  readonly isDirectory: boolean;
  /** How many bytes `bytes` gives, if that is known. */
  readonly size: number | undefined;
  readonly head: Head;
  /** The content, with gzip undone. */
  bytes(pass?: PassOptions): AsyncIterable<Uint8Array>;
  /** The content as UTF-8 without a byte-order mark, whatever it was saved in. No chunk ends inside a character. */
  utf8(pass?: PassOptions): AsyncIterable<Uint8Array>;
  /** All of `bytes` at once. */
  whole(): Promise<Uint8Array>;
  /** The file beside this one with the same stem and the given extension, if there is one. The caller closes it. */
  sibling(extension: string): Promise<Input | undefined>;
  /** Lets go of a stream. */
  close(): Promise<void>;
}

export interface ReadContext {
  readonly options: ReadOptions;
  /** States a guess or a warning. The input's name is put before it, and a repeated note is dropped. */
  readonly note: NoteListener;
  /** A reader that can go on past a bad row reports it here. Other readers just throw an MleeError. */
  readonly problems: ProblemList;
  /** A reader may stop after this many rows, good or bad. */
  readonly maxRows: number;
}

export interface TableReader {
  structure(): Promise<Schema>;
  /** At least one batch, even if it has no rows; all with the same attributes. */
  batches(size: number): AsyncIterable<Dataset>;
  /** For a reader that has a quicker way than one batch of unlimited size. */
  read?(): Promise<Dataset>;
}

export type Reader = (input: Input, context: ReadContext) => TableReader;

export interface WriteContext {
  readonly options: WriteOptions;
  /** Warns of something that is lost. A repeated note is dropped. */
  readonly note: NoteListener;
}

/** Text is written as UTF-8. */
export type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** There is at least one batch, and all have the same attributes. */
export type Writer = (batches: AsyncIterable<Dataset>, context: WriteContext) => Chunks;

/** For a format that is several files, and so cannot go to a stream. */
export type Saver = (batches: AsyncIterable<Dataset>, path: string, context: WriteContext) => Promise<void>;

/** What survives writing and reading. The user is warned of the rest before the writer runs. */
export interface Holds {
  /** The writer must cope with the other types too, or refuse them. */
  readonly types: readonly AttributeType[];
  /** What becomes of the other types, as in "are written as text". */
  readonly otherTypes?: string;
  readonly rowWeights: boolean;
  readonly attributeWeights: boolean;
}

export interface Format {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  /** In lower case, with the dot. Where formats share one, `sniff` decides, and else the first in the table. */
  readonly extensions: readonly string[];
  /** False if types are inferred from the cells. */
  readonly declaresTypes: boolean;
  /** Whether the content is surely of this format. */
  readonly sniff?: (head: Head) => boolean;
  /** Whether a directory holds a table of this format, in parts. */
  readonly sniffDirectory?: (path: string) => Promise<boolean>;
  readonly holds?: Holds;
  readonly reader: () => Promise<Reader>;
  readonly writer?: () => Promise<Writer>;
  readonly saver?: () => Promise<Saver>;
}
