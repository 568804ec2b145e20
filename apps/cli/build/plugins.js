// What makes the bundle fit for src/load.ts.
import { Visitor } from "rolldown/utils";

/** Has the chunks call the loader's function where they would `import()` a plugin, a config file or a dependency. */
export const importThroughLoader = {
  name: "import-through-loader",
  renderChunk(code) {
    if (!code.includes("import(")) return null;
    const starts = [];
    new Visitor({ ImportExpression: ({ start }) => starts.push(start) }).visit(this.parse(code));
    const replace = (text, start) => `${text.slice(0, start)}__importModule${text.slice(start + "import".length)}`;
    return starts.sort((a, b) => b - a).reduce(replace, code);
  },
};

/** Node itself opens some entries, by their file names. Each gets a file that hands over to the loader. */
export function doorsFor(entryByFile) {
  return {
    name: "doors",
    generateBundle() {
      const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
      emit("package.json", '{ "type": "commonjs" }\n');
      for (const [file, entry] of Object.entries(entryByFile)) {
        emit(file, `module.exports = require("./load.js").loadEntry("${entry}");\n`);
      }
    },
  };
}
