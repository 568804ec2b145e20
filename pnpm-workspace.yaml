packages:
  - apps/*
  - packages/*
  - bench

catalog:
  "@types/node": ^20.19.0
  zod: ^4.6.0
