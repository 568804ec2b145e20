import { MleeError } from "@mlee/core-data";
import type { Input, PassOptions } from "../format.ts";
import { inMebibytes, LIMITS } from "../limits.ts";
import { CR, LF, lineEndFrom } from "./bytes.ts";

const DOS_END_OF_FILE = 0x1a;

/** A stray control character or two is forgiven. */
function isBinary(head: string): boolean {
  const start = head.slice(0, 4096);
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return start.includes("\0") && controls > 2 + start.length / 25;
}

/**
 * A window on UTF-8 text. `bytes[position, end)` is whole lines, each ended by LF, CRLF or CR, so a scanner that
 * stops at line ends needs no check of bounds.
 */
export class Cursor {
  readonly file: string;
  /** A new object after each `fill`. */
  bytes: Buffer = Buffer.alloc(0);
  position = 0;
  end = 0;
  /** The line at `position`, from 1. */
  line = 1;
  /** Whether `end` is the end of the input. */
  exhausted = false;
  /** `bytes[end, filled)` is the start of a line. */
  private filled = 0;
  private room: Buffer = this.bytes;
  private dropped = 0;
  private readonly size: number | undefined;
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(input: Input, pass?: PassOptions) {
    this.file = input.name;
    this.size = input.size;
    this.chunks = input.utf8({ ...pass, isCopied: true })[Symbol.asyncIterator]();
    if (isBinary(input.head.text)) throw this.error("expected text, found binary data of no known format");
  }

  /** How much of the input lies before `position`, if that is known. */
  get progress(): number | undefined {
    return this.size === undefined ? undefined : (this.dropped + this.position) / this.size;
  }

  /** Adds lines to those not yet consumed. False if there is nothing left at all. */
  async fill(): Promise<boolean> {
    this.bytes = this.room;
    this.dropConsumed();
    // Doubling what a scanner could not use keeps the rescanning of a long record linear.
    const wanted = Math.max(1, Math.min(2 * this.end, LIMITS.lineBytes + 1));
    if (this.end > LIMITS.lineBytes) throw this.tooLong();
    while (this.end < wanted && !this.exhausted) {
      if (this.filled - this.end > LIMITS.lineBytes) throw this.tooLong();
      const { done, value } = await this.chunks.next();
      if (done) this.finish();
      else this.append(value);
    }
    this.bytes = this.room.subarray(0, this.filled + 8);
    return this.end > 0;
  }

  /** Moves past the line end at `at`. */
  endLine(at: number): void {
    this.position = this.bytes[at] === CR && this.bytes[at + 1] === LF && at + 1 < this.end ? at + 2 : at + 1;
    this.line++;
  }

  skipLine(): void {
    this.endLine(lineEndFrom(this.bytes, this.position));
  }

  /** Whether a line is at hand, or could be fetched. */
  async hasLine(): Promise<boolean> {
    return this.position < this.end || this.fill();
  }

  takeLine(): string {
    const end = lineEndFrom(this.bytes, this.position);
    const text = this.bytes.toString("utf8", this.position, end);
    this.endLine(end);
    return text;
  }

  error(message: string, line?: number): MleeError {
    return new MleeError("input", message, { file: this.file, line });
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private tooLong(): MleeError {
    const problem = `a line or a quoted value is longer than the limit of ${inMebibytes(LIMITS.lineBytes)}`;
    return this.error(`${problem}; check that this is a table, and that its quotes are closed`, this.line);
  }

  private dropConsumed(): void {
    this.bytes.copyWithin(0, this.position, this.filled);
    this.dropped += this.position;
    this.filled -= this.position;
    this.end -= this.position;
    this.position = 0;
  }

  private append(chunk: Uint8Array): void {
    const start = this.filled;
    this.filled += chunk.length;
    // The spare bytes let scanners look a little past a line end.
    if (this.filled + 8 > this.bytes.length) {
      const larger = Buffer.alloc(2 * this.filled + 8);
      this.bytes.copy(larger, 0, 0, start);
      this.bytes = this.room = larger;
    }
    this.bytes.set(chunk, start);
    // A CR at the very end may be half of a CRLF, so it ends no line yet.
    for (let at = this.filled - 1; at >= Math.max(this.end, start - 1); at--) {
      if (this.bytes[at] === LF || (this.bytes[at] === CR && at < this.filled - 1)) {
        this.end = at + 1;
        return;
      }
    }
  }

  private finish(): void {
    this.exhausted = true;
    if (this.filled > this.end && this.bytes[this.filled - 1] === DOS_END_OF_FILE) this.filled--;
    if (this.filled > this.end) this.append(Uint8Array.of(LF));
  }
}
