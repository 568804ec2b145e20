import { MleeError, toWord, type Word, wholeText } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";

/** These hold the algorithm's own arguments: for both phases, for training and for testing. */
export const PHASE_FLAGS = ["-a", "-at", "-ae"];
const VALUE_FLAGS = [...PHASE_FLAGS, "-kmodel", "-tmppath"];
const SWITCHES = ["-nopgm", "-portable", "-noportable", "-k", "-d", "-v"];
/** These change what is kept or printed, not what is predicted, so a resumed run may give them otherwise. */
const NOT_IN_SPEC = new Set(["-kmodel", "-tmppath", "-k", "-d", "-v"]);

export interface ProgramSpec {
  readonly args: string[];
  readonly spec: string;
  readonly label: string;
  readonly labelled: boolean;
}

/** Reads the words after a program's name, as in `alg1 -at "-c 0.1" -asuf c0.1`. */
export function readProgramSpec(name: string, words: readonly Word[]): ProgramSpec {
  const args: string[] = [];
  const spec = [toWord(name)];
  let label: string | undefined;
  let suffix = "";
  for (let at = 0; at < words.length; at++) {
    const { key, text: flag } = words[at];
    if (key === "as") {
      label = flag;
      continue;
    }
    const takesValue = VALUE_FLAGS.includes(flag) || flag === "-asuf";
    if (key !== undefined || !(takesValue || SWITCHES.includes(flag))) {
      const flags = listOf([...VALUE_FLAGS, "-asuf", ...SWITCHES], "and", Infinity);
      const advice = `put the algorithm's own arguments after -a, in quotes`;
      throw new MleeError(
        "usage",
        `${name}: an interface program takes ${flags}, found ${quote(words[at].source)}; ${advice}`,
      );
    }
    if (takesValue && at + 1 === words.length) throw new MleeError("usage", `${name}: ${flag} needs a value after it`);
    const given = takesValue ? [flag, wholeText(words[++at])] : [flag];
    if (flag === "-asuf") suffix = given[1];
    else args.push(...given);
    if (flag !== "-asuf" && !NOT_IN_SPEC.has(flag)) spec.push(...given.map(toWord));
  }
  return { args, spec: spec.join(" "), label: label ?? name + suffix, labelled: label !== undefined };
}
