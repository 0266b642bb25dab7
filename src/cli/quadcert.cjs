#!/usr/bin/env node
// Starts the command from its bundle, which loads faster than the modules that it was made from.

// Once all output is written, taking the heap apart would only cost time.
process.once("beforeExit", () => process.exit());

// The search finds its threads through this, which Node 21 and the first releases of 22 lack.
process.getBuiltinModule ??= require;

// The bundle requires ES modules. Node 21 and the first releases of 22 cannot do that, and these warn of it.
const warns = /^(22\.12|23\.[0-4])\./.test(process.versions.node);
if (process.features.require_module && !warns) require("./bundle.cjs");
else import("./main.js");
