// The last step of the build; src/setup/cached-script.ts says why.
import { saveCache } from "./dist/built-ins.js";

saveCache();
