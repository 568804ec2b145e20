packages:
  - apps/*
  - packages/*
  - bench

catalog:
  "@types/node": ^20.19.0
  zod: ^4.6.0

# Its script can compile for minutes, or fail, and only tests need the result: see CONTRIBUTING.md.
ignoredBuiltDependencies:
  - better-sqlite3

# A native accelerator of BullMQ's, which a bundle cannot carry.
ignoredOptionalDependencies:
  - msgpackr-extract

# Tests may import any package by name. As dependencies of the root, a change to one would have turbo build them all.
publicHoistPattern:
  - "@mlee/*"
confirmModulesPurge: false
