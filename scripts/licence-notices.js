// The licences that must travel with a bundle.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

/** A bundled package declares what goes into the bundle as devDependencies, beside these. */
const BUILD_TOOLS = /^(@types\/.*|rolldown|vite)$/;

/** `debug` tries for this without depending on it. A bundle would take it from whatever tool of the workspace has it. */
export const UNDECLARED = ["supports-color"];

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** As Node looks for a package, but whatever its `exports` hide. */
function folderOf(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed`);
  return folderOf(name, dirname(from));
}

function bundledBy(folder) {
  const { devDependencies = {}, peerDependencies = {} } = manifestIn(folder);
  const names = Object.keys(devDependencies).filter((name) => !BUILD_TOOLS.test(name) && !(name in peerDependencies));
  return names.map((name) => folderOf(name, folder));
}

/** A licence file; else the last section of the README, if that is the licence; else the makers' names. */
function licenceText(folder, { author, license }) {
  const read = (pattern) =>
    readdirSync(folder)
      .filter((file) => pattern.test(file))
      .sort()
      .map((file) => readFileSync(join(folder, file), "utf8"))
      .join("\n");
  const text = read(/^(licen[cs]e|copying|notice)/i) || /^#* *licen[cs]e\b.*copyright.*/ims.exec(read(/^readme/i))?.[0];
  if (text) return text.replaceAll("\r\n", "\n").trim();
  if (!author || !license) throw new Error(`found no licence in ${folder}`);
  return `By ${author.name ?? author}, under the ${license} licence. The package carries no text of it.`;
}

/** A bundler plugin. It lists all that the packages in `folders` bundle, and whatever that depends on, used or not. */
export function licenceNotices(folders) {
  return {
    name: "licence-notices",
    generateBundle() {
      const reached = new Set(folders.flatMap((folder) => bundledBy(realpathSync(folder))));
      const notices = [];
      for (const folder of reached) {
        const manifest = manifestIn(folder);
        const { name, version, license, dependencies = {} } = manifest;
        for (const other of Object.keys(dependencies)) reached.add(folderOf(other, folder));
        if (name.startsWith("@mlee/")) continue;
        notices.push(`${name} ${version} (${license})\n\n${licenceText(folder, manifest)}\n`);
      }
      const source = ["This folder holds code from these packages.\n", ...notices.sort()].join(`\n${"-".repeat(80)}\n`);
      this.emitFile({ type: "asset", fileName: "THIRD-PARTY-NOTICES.txt", source });
    },
  };
}
