export * from "./bags/index.ts";
export * from "./columns/index.ts";
export * from "./compose/index.ts";
export * from "./expressions/index.ts";
export * from "./projections/index.ts";
export * from "./rows/index.ts";
export * from "./text/index.ts";
export * from "./values/index.ts";
