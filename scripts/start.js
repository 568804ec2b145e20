import { join } from "node:path";
import { handOver, installAndBuild, root } from "./workspace.js";

const example = ["run", join(root, "examples", "credit-g.arff")];
const args = process.argv.slice(2);

installAndBuild();
handOver("apps/cli/bin/mlee.js", args.length > 0 ? args : example);
