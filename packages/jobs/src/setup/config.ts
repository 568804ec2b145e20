import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { MleeError, messageOf } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import { z } from "zod";

const CONFIG_VERSION = 1;

const texts = z.array(z.string().min(1));
const perTask = z.strictObject({ classification: texts.optional(), regression: texts.optional() });
const configSchema = z.strictObject({
  version: z
    .literal(CONFIG_VERSION, `this mlee reads version ${CONFIG_VERSION}; a newer file needs a newer mlee`)
    .optional(),
  learners: perTask.optional(),
  landmarkers: perTask.optional(),
  scripts: texts.optional(),
  plugins: texts.optional(),
  outdir: z.string().min(1).optional(),
  tmpdir: z.string().min(1).optional(),
});

/** Folders are absolute. A plugin is a package name or a path from the config file's folder. */
export type Config = z.infer<typeof configSchema>;

async function readContent(file: string): Promise<unknown> {
  if (!file.endsWith(".json")) return (await import(pathToFileURL(resolve(file)).href)).default;
  const { decodeText } = await import("@mlee/formats/encoding");
  return JSON.parse(decodeText(readFileSync(file)));
}

function describeIssue(issue: z.core.$ZodIssue): string {
  const place = issue.path.length === 0 ? "" : `${issue.path.join(".")}: `;
  if (issue.code !== "unrecognized_keys") return place + issue.message;
  const known = Object.keys((issue.path.length === 0 ? configSchema : perTask).shape);
  const hint = didYouMean(issue.keys[0], known) || ` The settings are ${listOf(known)}.`;
  return `${place}there is no setting ${quote(issue.keys[0])}.${hint}`;
}

export async function readConfig(file: string): Promise<Config> {
  const content = await readContent(file).catch((cause: unknown) => {
    throw new MleeError("input", `cannot be read as a config file: ${messageOf(cause)}`, { file, cause });
  });
  const checked = configSchema.safeParse(content);
  if (!checked.success) throw new MleeError("input", checked.error.issues.map(describeIssue).join("; "), { file });
  const { scripts, outdir, tmpdir } = checked.data;
  const locate = (path: string): string => resolve(dirname(file), path);
  return {
    ...checked.data,
    scripts: scripts?.map(locate),
    outdir: outdir && locate(outdir),
    tmpdir: tmpdir && locate(tmpdir),
  };
}
