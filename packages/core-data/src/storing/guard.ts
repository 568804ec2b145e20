// A checksum finds accidental damage, and the document's layout is checked. What a fitted state must hold only its
// algorithm knows, so a state that was edited, or saved by another version of a plugin, shows when it is used.
import type { RunOptions } from "../algorithm/context.ts";
import { isMleeError, MleeError, messageOf } from "../errors.ts";

/** Calls `use`, and takes whatever goes wrong in it for a fault of the file. */
function blamingFile<Result>(name: string, file: string | undefined, args: unknown[], use: () => Result): Result {
  try {
    return use();
  } catch (cause) {
    if (isMleeError(cause)) throw cause;
    for (const argument of args) (argument as RunOptions | undefined)?.signal?.throwIfAborted();
    const problem = `what the file holds for ${name} cannot be used (${messageOf(cause)})`;
    const advice = "it may be damaged, or from another version of a plugin; train it again";
    throw new MleeError("input", `${problem}; ${advice}`, { file, cause });
  }
}

/** The model or fitted filter that `restore` gives, with methods that fail in an error which names the file. */
export function guarded<Fitted extends object>(name: string, file: string | undefined, restore: () => Fitted): Fitted {
  const fitted = blamingFile(name, file, [], restore);
  const guard = (member: unknown): unknown =>
    typeof member === "function"
      ? (...args: unknown[]): unknown => blamingFile(name, file, args, () => member.apply(fitted, args))
      : member;
  return Object.fromEntries(Object.entries(fitted).map(([key, member]) => [key, guard(member)])) as Fitted;
}
