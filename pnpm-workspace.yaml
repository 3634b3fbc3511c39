packages:
  - packages/*
  - packages/react-hooks/test/react-18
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
  - vue-demi
