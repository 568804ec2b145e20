import { appendFileSync, closeSync, openSync } from "node:fs";
import { cannotWrite } from "./files.ts";

/** A log or journal. Opening it costs more than a line does, so it stays open until `close`. */
export class AppendedFile {
  readonly #file: string;
  #descriptor: number | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  get isOpen(): boolean {
    return this.#descriptor !== undefined;
  }

  append(text: string): void {
    try {
      this.#descriptor ??= openSync(this.#file, "a");
      appendFileSync(this.#descriptor, text);
    } catch (cause) {
      throw cannotWrite(this.#file, cause);
    }
  }

  /** A later `append` opens it again. */
  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
