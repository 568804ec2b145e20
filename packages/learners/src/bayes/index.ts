export { nb } from "./nb.ts";
export { nbm } from "./nbm.ts";
