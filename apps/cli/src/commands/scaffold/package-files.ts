import features from "./template/features.ts.txt";
import learner from "./template/index.ts.txt";
import tests from "./template/learner.test.js.txt";
import readme from "./template/README.md.txt";

/** Where the new package gets mlee's own packages from, as npm spells a dependency. */
export interface Sources {
  readonly coreData: string;
  readonly testkit: string;
}

const TSCONFIG = {
  compilerOptions: {
    target: "es2023",
    lib: ["es2023"],
    types: [],
    module: "nodenext",
    rootDir: "src",
    outDir: "dist",
    declaration: true,
    strict: true,
    skipLibCheck: true,
  },
  include: ["src"],
};

function manifestOf(packageName: string, { coreData, testkit }: Sources): object {
  return {
    name: packageName,
    version: "0.1.0",
    description: "A learner for mlee",
    keywords: ["mlee-plugin"],
    type: "module",
    engines: { node: ">=20.12" },
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    scripts: { build: "tsc", test: "tsc && node --test", prepack: "tsc" },
    dependencies: { "@mlee/core-data": coreData, zod: "^4.6.0" },
    devDependencies: { "@mlee/testkit": testkit, typescript: "^7.1.2" },
    // Those who install the plugin cannot fetch a local file, so its tarball must carry a copy.
    bundleDependencies: coreData.startsWith("file:") ? ["@mlee/core-data", "zod"] : undefined,
  };
}

/** The text of each file of a new learner's package, by its path. */
export function packageFiles(name: string, sources: Sources): Record<string, string> {
  const packageName = `mlee-learner-${name.toLowerCase()}`;
  const filled = (text: string): string => text.replaceAll("{{name}}", name).replaceAll("{{package}}", packageName);
  const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
  return {
    "package.json": json(manifestOf(packageName, sources)),
    "tsconfig.json": json(TSCONFIG),
    ".gitignore": "node_modules/\ndist/\n/*.tgz\n",
    "README.md": filled(readme),
    "src/index.ts": filled(learner),
    "src/features.ts": features,
    "test/learner.test.js": tests,
  };
}
