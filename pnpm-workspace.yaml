packages:
  - packages/*
  - apps/*

# Lets `npm test` and `npm start` install by themselves on a fresh clone.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - bun
  - deno
  - esbuild
  - node
ignoredBuiltDependencies:
  - msgpackr-extract
  - unrs-resolver
