import { MleeError } from "./errors.ts";
import { showValue } from "./text/phrases.ts";

/** For the arguments of functions; the options of algorithms are checked by their schemas. `what` starts the message. */
export function requireWholeNumber(what: string, value: number, least: number, most = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const allowed = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new MleeError("usage", `${what} must be a whole number ${allowed}, got ${showValue(value)}`);
}
