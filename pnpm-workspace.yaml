packages:
  - apps/*
  - packages/*
  - bench

catalog:
  "@types/node": ^20.19.0
  zod: ^4.6.0

# It carries its binaries; its script only looks for the right one.
ignoredBuiltDependencies:
  - "@photostructure/sqlite"

# A native accelerator of BullMQ's, which a bundle cannot carry.
ignoredOptionalDependencies:
  - msgpackr-extract

# Tests may import any package by name. As dependencies of the root, a change to one would have turbo build them all.
publicHoistPattern:
  - "@mlee/*"
confirmModulesPurge: false
