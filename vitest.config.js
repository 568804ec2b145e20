import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{apps,packages}/*/test/**/*.test.ts", "{bench,scripts}/test/**/*.test.{js,ts}"],
    setupFiles: ["scripts/seed-property-tests.js"],
    maxWorkers: "100%",
    // Generous: a time-out here means a hang. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages load as Node loads them, untransformed, so that their kernels run at full speed.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
