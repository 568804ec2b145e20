import { isMleeError, MleeError, messageOf } from "@mlee/core-data";
import type { Problem } from "../shared/state.ts";

/** A fault that the page treats in a way of its own, or that has crossed from a thread. */
export class Refusal extends MleeError {
  readonly problem: Problem;

  constructor(code: string, message: string) {
    super("usage", message);
    this.problem = { code, message };
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem;
  if (isMleeError(error)) return { code: error.code, message: error.message };
  // The system's errors, such as a full disk, explain themselves.
  return { code: error instanceof Error && "syscall" in error ? "input" : "fault", message: messageOf(error) };
}
