import { MleeError } from "./errors.ts";
import { showValue } from "./text/phrases.ts";

/** For the arguments of functions; the options of algorithms are checked by their schemas. `what` starts the message. */
export function requireWholeNumber(what: string, value: number, min: number, max = Infinity): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const allowed = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new MleeError("usage", `${what} must be a whole number ${allowed}, got ${showValue(value)}`);
}
