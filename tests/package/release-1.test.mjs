// Compiles the frozen program of release 1 against the installed package, and runs it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/shell.mjs";
import { emptyProject } from "./project.mjs";

const compilerOptions = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noImplicitReturns: true,
  verbatimModuleSyntax: true,
  module: "nodenext",
  target: "es2022",
  lib: ["es2022"],
  types: ["node"],
  typeRoots: [join(root, "node_modules/@types")],
};

test("a program written for release 1 compiles and runs", () => {
  const { write, run } = emptyProject();
  const [{ filename }] = JSON.parse(run("npm", ["pack", "--json", join(root, "pkg")]));
  run("npm", ["install", "--offline", "--no-audit", filename]);
  write("slotted-block.xml", readFileSync(join(root, "crate/core/tests/samples/slotted-block.xml")));
  write("release-1.ts", readFileSync(new URL("release-1.ts", import.meta.url)));
  write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["release-1.ts"] }));
  run("node", [join(root, "node_modules/typescript/bin/tsc")]);
  assert.match(run("node", ["release-1.js"]), /ok: a fault is thrown with its kind and line$/);
});
