// Assembles the npm package in pkg/, from pkg-template/ and a wasm build of the library. It takes --quick too.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, run } from "./shell.mjs";
import { buildModules } from "./wasm.mjs";

const folder = join(root, "pkg");
const quick = process.argv.includes("--quick");
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

cpSync(join(root, "pkg-template"), folder, { recursive: true });
for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(join(root, licence), join(folder, licence));
const { version } = readJson(join(root, "package.json"));
const { name, ...manifest } = readJson(join(folder, "package.json"));
writeFileSync(join(folder, "package.json"), `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);

const sources = join(folder, "src");
await buildModules(
  [{ name: "core", crate: "namesake-wasm", features: ["package"] }],
  quick ? "quick" : "fast",
  sources,
);
const core = await import(pathToFileURL(join(sources, "core.js")));
core.initSync({ module: readFileSync(join(sources, "core_bg.wasm")) });
writeFileSync(join(sources, "types.ts"), core.declarations());
run("tsc", ["--project", folder]);
for (const file of ["core.js", "core_bg.wasm"]) cpSync(join(sources, file), join(folder, "dist", file));
