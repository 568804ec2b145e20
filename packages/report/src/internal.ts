// For mlee's other packages, which are released together with this one. Any release may change it.
export { recordFlags, summariseWithFiles } from "./summary/with-files.ts";
