// A step of the build: writes the shipped base as a module, so that there is no file to find at run time.
import { readFileSync, writeFileSync } from "node:fs";

const text = JSON.stringify(readFileSync("base/shipped.jsonl", "utf8"));
const source = `// Generated from base/shipped.jsonl by the build.\nexport const SHIPPED_BASE: string = ${text};\n`;
writeFileSync("src/advisor/shipped.generated.ts", source);
