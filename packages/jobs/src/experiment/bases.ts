import { existsSync, readFileSync } from "node:fs";
import { MleeError, messageOf } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { writeWhole } from "@mlee/formats";
import { type AdvisorBase, baseFromExperiments, formatBase, mergeBases, parseBase, shippedBase } from "@mlee/meta";
import { findExperiments } from "@mlee/results";
import type { Given } from "../request/kind.ts";
import { type adviceFields, SHIPPED } from "./request.ts";

type OnNote = (message: string) => void;

function readBase(file: string): AdvisorBase {
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (cause) {
    const expected = `expected a file that --add-to made, or "${SHIPPED}"; a folder of experiments goes with --from`;
    throw new MleeError("input", `cannot be read (${messageOf(cause).split(",")[0]}); ${expected}`, { file, cause });
  }
  return parseBase(text, file);
}

/** The bases and experiments that a request names, as one. */
export function chosenBase(
  { from = [], base = from.length === 0 ? [SHIPPED] : [] }: Given<typeof adviceFields>,
  note: OnNote,
): AdvisorBase {
  const stored = base.map((file) => (file === SHIPPED ? shippedBase() : readBase(file)));
  const merged = mergeBases([...stored, baseFromExperiments(from.flatMap(findExperiments), note)]);
  if (merged.entries.length > 0) return merged;
  throw new MleeError("input", "there is no experiment to advise from; make some with mlee run");
}

/** Adds to a base's file, which is made if there is none, and returns all that it then holds. */
export function addToBase(file: string, added: AdvisorBase, note: OnNote): AdvisorBase {
  const earlier = existsSync(file) ? readBase(file) : { credits: [], entries: [] };
  const merged = mergeBases([earlier, added]);
  writeWhole(file, formatBase(merged));
  note(`${file} now holds ${countOf(merged.entries.length, "experiment")}; it held ${earlier.entries.length}.`);
  return merged;
}
