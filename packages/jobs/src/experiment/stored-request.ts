// Each experiment keeps its request beside its results, as STEM_SEED.request.json.
import { existsSync, readFileSync } from "node:fs";
import { MleeError, messageOf, toWord } from "@mlee/core-data";
import { writeWhole } from "@mlee/formats";
import { type ExperimentRecord, readExperiment } from "@mlee/results";
import { checkRequest, storedRequest } from "../request/kind.ts";
import { REVEALED, requestFromResults, UNKNOWN_FILE } from "./from-results.ts";
import { type ExperimentRequest, experimentRequest } from "./request.ts";

const ENDING = ".request.json";

interface Step {
  readonly label: string;
  readonly spec: string;
}

/** Specs that keep their labels, with every option, so that later defaults change nothing. */
export function specsOf(steps: readonly Step[]): string[] {
  return steps.map(
    ({ label, spec }) => spec.replace(REVEALED, "") + (spec.split(" ")[0] === label ? "" : ` as=${toWord(label)}`),
  );
}

/** The label of a spec that `specsOf` gave. */
export function labelOf(spec: string): string {
  return / as=(\S+)$/.exec(spec)?.[1] ?? spec.split(" ")[0];
}

/** One spec for each label: the last. */
function onePerLabel(specs: readonly string[]): string[] {
  return [...new Map(specs.map((spec) => [labelOf(spec), spec])).values()];
}

function readStored(file: string): ExperimentRequest {
  try {
    const stored = JSON.parse(new TextDecoder().decode(readFileSync(file)));
    checkRequest(experimentRequest, stored);
    return stored;
  } catch (cause) {
    throw new MleeError("input", `cannot be read as a request: ${messageOf(cause)}`, { file, cause });
  }
}

/** The request of an experiment, or what its results say of it if it has none. undefined for another program's. */
export function requestOf(record: ExperimentRecord): ExperimentRequest | undefined {
  if (record.setup.FormatVersion === undefined) return undefined;
  const file = record.prefix + ENDING;
  const request = existsSync(file) ? readStored(file) : requestFromResults(record);
  // Predictions that were added from outside have no spec.
  const onRecord = specsOf(record.learners.filter(({ spec }) => spec !== ""));
  return { ...request, learners: onePerLabel([...onRecord, ...(request.learners ?? [])]) };
}

/** Reads a request from a JSON file, or that of the experiment whose .results file is named. */
export function readRequest(file: string): ExperimentRequest {
  if (!file.endsWith(".results")) return readStored(file);
  const request = requestOf(readExperiment(file.replace(/\.results$/, ""), { detail: "measures" }));
  if (request !== undefined) return request;
  throw new MleeError("input", "another program wrote this file, so it has no request", { file });
}

/** A run may add learners to an experiment, so those of the earlier runs stay in its request, with their plugins. */
export function storeRequest(prefix: string, request: ExperimentRequest): void {
  const file = prefix + ENDING;
  const earlier = existsSync(file) && !request.overwrite ? readStored(file) : undefined;
  const united = (name: "learners" | "plugins" | "scripts" | "landmarkers"): string[] => [
    ...new Set([...(earlier?.[name] ?? []), ...(request[name] ?? [])]),
  ];
  const inFile = (data: unknown): unknown => (typeof data === "object" ? UNKNOWN_FILE : data);
  const whole = {
    ...request,
    ...{ data: inFile(request.data), test: inFile(request.test), learners: onePerLabel(united("learners")) },
    ...{ plugins: united("plugins"), scripts: united("scripts"), landmarkers: united("landmarkers") },
  };
  writeWhole(file, `${JSON.stringify(storedRequest(experimentRequest, whole), undefined, 2)}\n`);
}
