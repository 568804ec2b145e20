// A base as JSON Lines: a header that lists the learners once, and then a line per experiment.
import { MleeError, messageOf } from "@mlee/core-data";
import { z } from "zod";
import { CHARACTERISTICS_VERSION } from "../characteristics/version.ts";
import type { AdvisorBase, BaseEntry } from "./base.ts";
import { SHIPPED_BASE } from "./shipped.generated.ts";

const FORMAT = "mlee-advisor-base";
const VERSION = 1;

function headerSchema(): z.ZodType<{ credits: string[]; learners: { label: string; spec: string }[] }> {
  return z.object({
    format: z.literal(FORMAT, `this is no advisor base; "mlee advise --from DIR --add-to FILE" makes one`),
    version: z.literal(VERSION, `this mlee reads version ${VERSION} of the format; upgrade mlee`),
    characteristicsVersion: z
      .int()
      .min(1)
      .max(
        CHARACTERISTICS_VERSION,
        `this mlee knows characteristics up to version ${CHARACTERISTICS_VERSION}; upgrade mlee`,
      ),
    credits: z.array(z.string()),
    learners: z.array(z.object({ label: z.string().min(1), spec: z.string().min(1) })),
  });
}

function entrySchema(learners: readonly { label: string; spec: string }[]): z.ZodType<BaseEntry> {
  const learner = z.int().min(0).lt(learners.length, "the first line lists no such learner");
  const result = z.tuple([learner, z.number().min(0), z.number().min(0).nullable()]);
  return z.object({
    name: z.string(),
    task: z.enum(["classification", "regression"]),
    dataHash: z.string().min(1),
    splitsHash: z.string(),
    estimation: z.string(),
    sampleOf: z.object({ rows: z.int().min(1), dataHash: z.string() }).optional(),
    characteristics: z.record(z.string(), z.number()),
    results: z.array(result.transform(([at, error, seconds]) => ({ ...learners[at], error, seconds }))),
  });
}

function parseLine<Value>(schema: z.ZodType<Value>, text: string, place: { file: string; line: number }): Value {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw new MleeError("input", `expected an advisor base, with JSON on each line (${messageOf(cause)})`, place);
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new MleeError("input", path.length === 0 ? message : `${path.join(".")}: ${message}`, place);
}

/** Reads and checks what `formatBase` wrote. `file` is for messages. */
export function parseBase(text: string, file = "base"): AdvisorBase {
  const [first, ...others] = text.replace(/^\ufeff/, "").split("\n");
  const { credits, learners } = parseLine(headerSchema(), first, { file, line: 1 });
  const schema = entrySchema(learners);
  const entries = others.flatMap((line, at) =>
    line.trim() === "" ? [] : parseLine(schema, line, { file, line: at + 2 }),
  );
  return { credits, entries };
}

/** The text of a base's file. */
export function formatBase({ credits, entries }: AdvisorBase): string {
  const learners: { label: string; spec: string }[] = [];
  const placeOf = (label: string, spec: string): number => {
    const at = learners.findIndex((known) => known.label === label && known.spec === spec);
    return at >= 0 ? at : learners.push({ label, spec }) - 1;
  };
  const lines = entries.map((entry) => ({
    ...entry,
    results: entry.results.map(({ label, spec, error, seconds }) => [placeOf(label, spec), error, seconds]),
  }));
  const header = {
    format: FORMAT,
    version: VERSION,
    characteristicsVersion: CHARACTERISTICS_VERSION,
    credits,
    learners,
  };
  return [header, ...lines].map((line) => `${JSON.stringify(line)}\n`).join("");
}

/** The base that comes with mlee. */
export function shippedBase(): AdvisorBase {
  return parseBase(SHIPPED_BASE, "the shipped base");
}
