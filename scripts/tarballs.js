// Packs each package as it would be published, into the folder given, or else tarballs/.
import { join, resolve } from "node:path";
import { installAndBuild, root, runStep } from "./workspace.js";

const [given] = process.argv.slice(2);
const folder = given === undefined ? join(root, "tarballs") : resolve(process.env.INIT_CWD ?? ".", given);

installAndBuild();
const published = ["--filter", "./packages/*", "--filter", "./apps/cli"];
runStep("Packing", "pnpm", [...published, "pack", "--pack-destination", folder]);
console.log(`The tarballs are in ${folder}`);
