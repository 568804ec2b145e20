// Each experiment keeps its request beside its results, as STEM_SEED.request.json.
import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { MleeError, messageOf, toWord } from "@mlee/core-data";
import { writeWhole } from "@mlee/formats";
import { type ExperimentRecord, readExperiment } from "@mlee/results";
import { checkRequest, type RequestKind, storedRequest } from "../request/kind.ts";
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
    // The check makes a list of one text. Its defaults are left out.
    const checked = Object.entries(checkRequest(experimentRequest, stored));
    return { ...stored, ...Object.fromEntries(checked.filter(([name]) => name in stored)) };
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

/**
 * Paths count from the folder in which the run was started. If the table is not found from the current folder, that was
 * the request's own or one above it.
 */
function withPathsFrom(folder: string, request: ExperimentRequest): ExperimentRequest {
  const isIn = (base: string, path: unknown): path is string =>
    typeof path === "string" &&
    !isAbsolute(path) &&
    ["", ".names", ".names.gz"].some((ending) => existsSync(join(base, path.replace(/(?<=\.zip)#.*/is, "") + ending)));
  const [table] = [request.data].flat();
  if (isIn(".", table)) return request;
  if (!isIn(folder, table)) return dirname(folder) === folder ? request : withPathsFrom(dirname(folder), request);
  const moved = (path: unknown): unknown => {
    if (Array.isArray(path)) return path.map(moved);
    return path !== "weka" && isIn(folder, path) ? relative(".", join(folder, path)) : path;
  };
  const paths = Object.entries(request).filter(
    ([name]) => name === "scripts" || (experimentRequest as RequestKind).fields[name]?.file === "input",
  );
  return { ...request, ...Object.fromEntries(paths.map(([name, value]) => [name, moved(value)])) };
}

/** Reads a request from a JSON file, or that of the experiment whose .results file is named. */
export function readRequest(file: string): ExperimentRequest {
  const request = file.endsWith(".results")
    ? requestOf(readExperiment(file.replace(/\.results$/, ""), { detail: "measures" }))
    : readStored(file);
  if (request !== undefined) return withPathsFrom(resolve(file, ".."), request);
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
