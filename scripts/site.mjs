// Builds the page: its wasm modules and their types into web/generated, and then the site.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, run } from "./shell.mjs";
import { buildModules, stampOf } from "./wasm.mjs";

const generated = join(root, "web/generated");

/** The least that shows the first model. */
const CORE = { name: "core", crate: "namesake-wasm", features: ["playground"] };
/** All of the core. It takes over once it has arrived. */
const FULL = { name: "full", crate: "namesake-wasm", features: ["exchange", "typescript"] };
const VIEWER = { name: "viewer", crate: "namesake-viewer", features: [] };

/** For a site on the web. Linking takes most of the time and only one processor, so it is done side by side. */
function buildTuned() {
  const small = [CORE, VIEWER].map((module) => buildModules([module], "small", generated));
  return Promise.all([buildModules([FULL], "fast", generated), ...small]);
}

/** For this machine, where a download costs nothing: the full core stands in for the small one. */
async function buildQuick() {
  await buildModules([FULL, VIEWER], "quick", generated);
  rmSync(stampOf(generated, CORE.name), { force: true });
  const alias = 'export * from "./full.js";\nexport { default } from "./full.js";\n';
  for (const file of ["core.js", "core.d.ts"]) writeFileSync(join(generated, file), alias);
}

export async function buildSite({ quick, outDir = join(root, "web/dist") }) {
  await (quick ? buildQuick() : buildTuned());
  const full = await import(pathToFileURL(join(generated, "full.js")));
  full.initSync({ module: readFileSync(join(generated, "full_bg.wasm")) });
  writeFileSync(join(generated, "types.ts"), full.typescript());
  run("vite", ["build", "web", "--outDir", outDir, "--emptyOutDir"]);
}
