// Between the pages and the requests of @mlee/jobs.
import { type AlgorithmKinds, briefSpec } from "@mlee/core-data";
import { commandOf, configure, experimentRequest, type Fields, type RequestKind } from "@mlee/jobs";
import type { TableInput } from "@mlee/jobs/steps";
import { z } from "zod";
import type { JobContext } from "./operation.ts";

type Shape<Declared extends Fields, Name extends keyof Declared> = {
  [Each in Name]: z.ZodOptional<Declared[Each]["schema"]>;
};

/** The checks of the named fields, or of all, for an operation's input. Never name one that may hold a path. */
export function inputsFrom<Declared extends Fields, Name extends keyof Declared & string>(
  fields: Declared,
  ...names: Name[]
): Shape<Declared, Name> {
  const chosen = names.length > 0 ? names : Object.keys(fields);
  return Object.fromEntries(chosen.map((name) => [name, fields[name].schema.optional()])) as Shape<Declared, Name>;
}

/** How learners are tested. */
export const testingInputs = {
  ...inputsFrom(experimentRequest.fields, "cv", "holdout", "loo", "bootstrap", "repeats", "raw"),
  splits: z.literal("weka").optional(),
  seed: z.int().optional(),
};

export const testFileInput = z.string().min(1, "choose the test file").optional();
export const savingInputs = { path: z.string().min(1, "give the file a name"), overwrite: z.boolean().default(false) };

/** A spec in its plain form, with a note if it names a stand-in. It refuses an interface program. */
export function plainSpec(context: JobContext, kind: keyof AlgorithmKinds, spec: string): string {
  return briefSpec(configure(context, kind, spec));
}

/** Joins commands, so that each runs only if the one before succeeded. */
export function shellLine(commands: readonly string[]): string {
  return commands.join(" &&\n");
}

/** The command of a request, after those that make its table. */
export function commandOn({ before }: TableInput, kind: RequestKind, request: object): string {
  return shellLine([...before, commandOf(kind, request)]);
}

/** The way of testing, for a result's title. */
export function testTitle(
  test: z.output<z.ZodObject<typeof testingInputs>> & { test?: string },
  otherwise: string,
): string {
  const { cv, repeats = 1 } = test;
  if (cv !== undefined) return `${repeats > 1 ? `${repeats} × ` : ""}${cv} folds`;
  const titles = { holdout: "holdout", bootstrap: "bootstrap", loo: "leave-one-out", test: "test file" };
  return Object.entries(titles).find(([name]) => test[name as keyof typeof titles])?.[1] ?? otherwise;
}
