// The public types of each package, as API Extractor reports them.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { root } from "../workspace.js";

/** Each path that a user may import, with its file of declarations and a name for its snapshot. */
export function publicEntries() {
  return readdirSync(join(root, "packages")).flatMap((name) => {
    const folder = join(root, "packages", name);
    const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return Object.entries(exports)
      .filter(([path]) => !path.startsWith("./internal"))
      .map(([path, { types }]) => ({
        name: name + path.slice(1).replace("/", "-"),
        folder,
        file: join(folder, types),
      }));
  });
}

function configOf({ name, folder, file }, reportFolder) {
  const compilerOptions = { target: "es2023", module: "nodenext", strict: true, skipLibCheck: true, types: [] };
  return ExtractorConfig.prepare({
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: file,
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportVariants: ["public"],
        reportFolder,
        reportTempFolder: reportFolder,
        // A type that an export mentions is promised too, though it has no name for users.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: { logLevel: "none", addToApiReportFile: false } } },
    },
    packageJsonFullPath: join(folder, "package.json"),
  });
}

/** The declarations of each entry by its name. What lacks a doc comment is marked `(undocumented)`. */
export function reportTypes(entries) {
  const folder = mkdtempSync(join(tmpdir(), "mlee-api-"));
  try {
    const configs = entries.map((entry) => configOf(entry, folder));
    const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: entries.map(({ file }) => file) });
    const messageCallback = (message) => Object.assign(message, { handled: true });
    for (const config of configs) Extractor.invoke(config, { localBuild: true, compilerState, messageCallback });
    const reportOf = (name) => /```ts\n(.*)```/s.exec(readFileSync(join(folder, `${name}.public.api.md`), "utf8"))[1];
    return new Map(entries.map(({ name }) => [name, reportOf(name)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The exports that have no doc comment. */
export function undocumentedIn(report) {
  return Array.from(report.matchAll(/^\/\/ @public \(undocumented\)\nexport \w+ (\w+)/gm), ([, name]) => name);
}

/** Only what is promised: no marks, so that a new comment changes no snapshot. */
export function withoutMarks(report) {
  return `${report.replace(/^ *\/\/.*\n/gm, "").trim()}\n`;
}
