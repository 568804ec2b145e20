import fc from "fast-check";

// Property tests draw the same cases on every run. MLEE_TEST_SEED tries others.
fc.configureGlobal({ seed: Number(process.env.MLEE_TEST_SEED ?? 1) });
