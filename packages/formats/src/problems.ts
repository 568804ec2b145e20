import { isMleeError, MleeError } from "@mlee/core-data";

/** Something wrong in a file. */
export interface Problem {
  readonly file: string;
  /** Counted from 1. Absent if the fault has no one line. */
  readonly line: number | undefined;
  /** Without the file and the line. */
  readonly message: string;
}

/** A fault in the line being read. Whoever knows the file and the line catches it. It carries no stack, to be cheap. */
export class LineFault {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

function placeOf(file: string, line: number | undefined): string {
  return `${file}${line === undefined ? "" : `:${line}`}: `;
}

/** A problem as one line, with its place. */
export function problemText({ file, line, message }: Problem): string {
  return placeOf(file, line) + message;
}

/** The problems that an error from reading stands for: all that were gathered, or else the error itself. */
export function problemsOf(error: MleeError): readonly Problem[] {
  if ("problems" in error) return error.problems as readonly Problem[];
  const { file, line, message } = error;
  if (file === undefined) return [{ file: "", line, message }];
  return [{ file, line, message: message.slice(placeOf(file, line).length) }];
}

/** Gathers bad rows, and stops the reading once there are enough. */
export class ProblemList {
  readonly found: Problem[] = [];
  /** How many rows the reader has come to, good and bad. */
  rowsSeen = 0;
  private readonly limit: number;

  constructor(limit = 1) {
    this.limit = limit;
  }

  report(file: string, line: number | undefined, message: string): void {
    this.found.push({ file, line, message });
    if (this.found.length >= this.limit) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw this.errorOf(this.found);
  }

  /** An error that ended the reading, with the problems that came before it. */
  including(error: unknown): unknown {
    if (this.found.length === 0 || !isMleeError(error) || "problems" in error) return error;
    return this.errorOf([...this.found, ...problemsOf(error)]);
  }

  private errorOf(problems: readonly Problem[]): MleeError {
    const [first, ...others] = problems;
    const lines = [first.message, ...others.map(problemText)];
    if (this.limit > 1 && problems.length >= this.limit) lines.push(`Stopped after ${problems.length} problems.`);
    return Object.assign(new MleeError("input", lines.join("\n"), first), { problems });
  }
}
