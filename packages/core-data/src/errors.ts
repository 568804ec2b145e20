/** `input`: a file or value is malformed. `usage`: an option or call is wrong. `unsupported`: an algorithm cannot handle the data. */
export type ErrorCode = "input" | "usage" | "unsupported";

/** Where a fault is, and what caused it. */
export interface ErrorDetails {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  readonly cause?: unknown;
}

/** A fault that the user can mend. Its message says where it is, what was expected and what to do. */
export class MleeError extends Error {
  override readonly name = "MleeError";
  readonly code: ErrorCode;
  readonly file: string | undefined;
  readonly line: number | undefined;

  /** With a `file`, the message starts with `file:line: `. */
  constructor(code: ErrorCode, message: string, { file, line, cause }: ErrorDetails = {}) {
    const place = file === undefined ? "" : `${file}${line === undefined ? "" : `:${line}`}: `;
    super(place + message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.file = file;
    this.line = line;
  }
}

/** Whether something thrown is an `MleeError`. Use this, not `instanceof`: a plugin may bring its own copy of this package. */
export function isMleeError(error: unknown): error is MleeError {
  return typeof error === "object" && error !== null && "name" in error && error.name === "MleeError";
}

/** What `work` gives, or undefined if it throws an `MleeError`. Any other error is a bug, and is thrown on. */
export function unlessMleeError<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isMleeError(error)) return undefined;
    throw error;
  }
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}
