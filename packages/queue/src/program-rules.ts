// What a task may ask of an interface program on another machine.
import { quote } from "@mlee/core-data/text";
import type { Step } from "@mlee/runner";

export const PROGRAM_PREFIXES = ["run_cla_", "run_rla_", "run_cpa_", "run_cma_"];

const VALUE_FLAGS = ["-a", "-at", "-ae"];
const SWITCHES = ["-nopgm", "-portable", "-noportable", "-k", "-d", "-v"];

/** Why the flags are refused, if they are. Any other, such as -kmodel, -tmppath or -istem, would name a file there. */
export function refusedFlag({ name, args }: NonNullable<Step["program"]>): string | undefined {
  for (let at = 0; at < args.length; at++) {
    if (VALUE_FLAGS.includes(args[at])) at++;
    else if (!SWITCHES.includes(args[at])) {
      return `${name}: ${quote(args[at])} cannot go through a queue, since a task may name no file on a worker; leave it out`;
    }
  }
  return undefined;
}
