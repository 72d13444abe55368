// Builds the page's three wasm modules, and the TypeScript types of the core, into web/generated.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npmPackages, TARGET, wasmToolchain } from "./setup.mjs";
import { npx, root, run } from "./shell.mjs";

const generated = join(root, "web/generated");

const MODULES = {
  /** All that the first model needs. */
  core: { crate: "namesake-wasm", features: [] },
  /** The core again, with the formats of other CAD systems. The page fetches it on demand. */
  exchange: { crate: "namesake-wasm", features: ["exchange", "typescript"] },
  viewer: { crate: "namesake-viewer", features: [] },
};

/** Small code, except where the time goes. */
const RELEASE = [
  "lto=true",
  "codegen-units=1",
  'panic="abort"',
  'opt-level="s"',
  "package.manifold-rust.opt-level=3",
].flatMap((setting) => ["--config", `profile.release.${setting}`]);

/** Compiles one module to `folder/name.js` and `folder/name_bg.wasm`. A quick build is incremental and large. */
export function buildModule(name, { crate, features }, { folder = generated, quick = false } = {}) {
  const env = wasmToolchain();
  const profile = quick ? [] : ["--release", ...RELEASE];
  run("cargo", ["build", "-p", crate, "--target", TARGET, `--features=${features}`, ...profile], { env });

  const built = join(env.CARGO_TARGET_DIR, TARGET, quick ? "debug" : "release", `${crate.replace("-", "_")}.wasm`);
  const wasm = join(folder, `${name}_bg.wasm`);
  const stamp = join(folder, `${name}.sha256`);
  const hash = createHash("sha256").update(readFileSync(built)).digest("hex");
  if (existsSync(wasm) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  run("wasm-bindgen", ["--target=web", `--out-dir=${folder}`, `--out-name=${name}`, built], { env });
  if (!quick) npx("wasm-opt", ["-O2", "--strip-debug", "--strip-producers", wasm, "-o", wasm]);
  writeFileSync(stamp, hash);
}

export async function buildWasm({ quick }) {
  npmPackages();
  for (const [name, module] of Object.entries(MODULES)) {
    // One compilation of the core serves twice in a quick build.
    buildModule(name, quick && name === "core" ? MODULES.exchange : module, { quick });
  }
  const exchange = await import(pathToFileURL(join(generated, "exchange.js")));
  exchange.initSync({ module: readFileSync(join(generated, "exchange_bg.wasm")) });
  writeFileSync(join(generated, "types.ts"), exchange.typescript());
}
