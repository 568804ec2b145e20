import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { isMleeError, loadModelFile, saveModelFile } from "@mlee/core-data";
import { decodeTokens, encodeTokens } from "@mlee/core-data/storing";
import { modelFileToXml, readModelFile } from "@mlee/formats/model-xml";
import { EDGE_NUMBERS, mutateInPlace, mutateText, pick } from "../mutate.js";
import { firstFile, onDisk, registry, smallTable } from "./inputs.js";

/** An ensemble of a few members has all the state that a large one has. */
const FEW = { size: 3, trees: 3, iterations: 3, epochs: 3 };

function fitted(definition, target) {
  const small = Object.entries(FEW).filter(([name]) => name in definition.options);
  const model = definition(Object.fromEntries(small)).fit(smallTable(target));
  if (definition.kind === "learner") return { kind: "model", filters: [], model };
  return definition.kind === "filter" ? { kind: "filters", filters: [model.fitted] } : { kind: "clusters", model };
}

let models;

/** A file of each learner, filter and clusterer that takes the small table with its default options. */
function modelFiles() {
  models ??= registry.definitions
    .filter(({ kind }) => ["learner", "filter", "clusterer"].includes(kind))
    .flatMap((definition) =>
      (definition.kind === "learner" ? ["kind", "size"] : ["kind"]).flatMap((target) => {
        try {
          return [[`${definition.name}-${target}`, saveModelFile(fitted(definition, target))]];
        } catch (error) {
          if (isMleeError(error)) return [];
          throw error;
        }
      }),
    );
  return models;
}

function setupFile() {
  const [filter, learner] = [registry.get("filter", "Discretize"), registry.get("learner", "bagging")];
  return ["setup", saveModelFile({ kind: "setup", filters: [filter.definition()], algorithm: learner.definition() })];
}

function samplesAs(ending, encode, every = 1) {
  const files = [setupFile(), ...modelFiles().filter((_, at) => at % every === 0)];
  return files.map(([name, bytes]) => ({ [name + ending]: Buffer.from(encode(bytes)) }));
}

function use(saved) {
  if (saved.kind === "setup") return;
  const rows = (saved.filters ?? []).reduce((table, filter) => filter.apply(table), smallTable());
  if (saved.kind === "filters") return;
  const { model } = saved;
  if (saved.kind === "model") model.predict(rows);
  else model.memberships(rows);
  model.describe();
  model.measures();
  model.diagram();
}

const load = (input) => loadModelFile(firstFile(input)[1], registry);

async function runFile(input, folder) {
  use(loadModelFile(await readModelFile(join(onDisk(input, folder), firstFile(input)[0])), registry));
}

/** With the checksum of its new content, taken from a gzip trailer, so that the reader goes on past that check. */
function resealed(bytes) {
  if (bytes.length > 4) bytes.set(gzipSync(bytes.subarray(0, -4)).subarray(-8, -4), bytes.length - 4);
  return bytes;
}

function changedValue(value, random) {
  if (typeof value === "string") return String(mutateText(Buffer.from(value), random));
  if (typeof value === "boolean") return !value;
  return pick([...EDGE_NUMBERS, value + 1, value - 1], random);
}

function changedToken(token, random) {
  if (token.type === "reference") return { ...token, ordinal: random.int(token.ordinal + 2) };
  if (random.int(5) === 0) {
    const others = [null, undefined, "a", 1].map((value) => ({ type: "scalar", value }));
    return { key: token.key, ...pick([...others, { type: "reference", ordinal: random.int(20) }], random) };
  }
  if (token.type === "scalar") return { ...token, value: changedValue(token.value, random) };
  const at = random.int(token.value.length);
  if (token.value.length === 0 || random.int(4) === 0) return { ...token, value: token.value.slice(0, at) };
  return { ...token, value: token.value.with(at, changedValue(token.value[at], random)) };
}

/** A well-formed file with one value changed: either in a fitted state, or in what stands around it. */
const mutateValue = (isInState) => (bytes, random) => {
  const tokens = [...decodeTokens(bytes)];
  const start = tokens.findIndex(({ key }) => key === "state");
  const isValue = ({ type }) => type === "scalar" || type === "typed" || type === "reference";
  const places = [...tokens.keys()].filter((at) => isValue(tokens[at]) && (start >= 0 && at >= start) === isInState);
  if (places.length === 0) return bytes;
  const at = pick(places, random);
  return encodeTokens(tokens.with(at, changedToken(tokens[at], random)));
};

const mutateAnyhow = (bytes, random) => pick([mutateText, mutateInPlace], random)(bytes, random);
const same = (bytes) => bytes;

export const modelTargets = {
  "model-binary": { run: runFile, mutate: mutateAnyhow, samples: () => samplesAs(".mlee", same, 8) },
  "model-gzip": { run: runFile, mutate: mutateAnyhow, samples: () => samplesAs(".mlee.gz", gzipSync, 8) },
  "model-xml": { run: runFile, samples: () => samplesAs(".xml", modelFileToXml, 16) },
  // A forged state is only loaded: one that describes a tree with a loop in it would predict for ever.
  "model-state": { run: load, mutate: mutateValue(true), samples: () => samplesAs(".mlee", same) },
  "model-resealed": {
    run: load,
    mutate: (bytes, random) => resealed(mutateAnyhow(bytes, random)),
    samples: () => samplesAs(".mlee", same),
  },
  "model-schema": {
    run: (input) => use(load(input)),
    mutate: mutateValue(false),
    samples: () => samplesAs(".mlee", same),
  },
};
