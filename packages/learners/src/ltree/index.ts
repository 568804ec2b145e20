export { ltree } from "./ltree.ts";
