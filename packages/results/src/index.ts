export * from "./compare/index.ts";
export * from "./experiment/index.ts";
export * from "./judge/index.ts";
export * from "./lines/index.ts";
export * from "./query/index.ts";
export * from "./record/index.ts";
