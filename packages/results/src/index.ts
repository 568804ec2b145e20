export * from "./experiment/index.ts";
export * from "./lines/index.ts";
export * from "./query/index.ts";
