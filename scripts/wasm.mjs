// Builds the page's three wasm modules, and the TypeScript types of the core, into web/generated.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npmPackages, TARGET, wasmToolchain } from "./setup.mjs";
import { npmCommand, root, run, runInBackground } from "./shell.mjs";

const generated = join(root, "web/generated");

/** A cargo profile with its settings, and the passes of wasm-opt that follow it. */
const LINKED = ["lto=true", "codegen-units=1", 'panic="abort"'];
/** With it, wasm-opt makes the code slower in V8, and larger once gzipped. */
const NO_INLINING = "--skip-pass=inlining-optimizing";
const FAST = { profile: "release", settings: LINKED, passes: ["-O2", NO_INLINING] };
const SMALL = {
  profile: "small",
  settings: ['inherits="release"', 'opt-level="z"', ...LINKED],
  // What counts is the gzipped size, which is least when like functions stay whole and stand side by side.
  passes: ["-Oz", NO_INLINING, "--reorder-functions-by-name"],
};
const QUICK = { profile: "dev", settings: [], passes: [] };

const MODULES = {
  /** The least that shows the first model. */
  core: { crate: "namesake-wasm", features: ["playground"], tuning: SMALL },
  /** All of the core, built for speed. It takes over once it has arrived. */
  full: { crate: "namesake-wasm", features: ["exchange", "typescript"] },
  viewer: { crate: "namesake-viewer", features: [], tuning: SMALL },
};

/** Compiles one module to `folder/name.js` and `folder/name_bg.wasm`. A quick build is incremental and large. */
export async function buildModule(
  name,
  { crate, features, tuning = FAST },
  { folder = generated, quick = false } = {},
) {
  const env = wasmToolchain();
  const { profile, settings, passes } = quick ? QUICK : tuning;
  // Cargo skips link-time optimisation for a crate that is an rlib too, as these are for their tests.
  const what = ["-p", crate, "--lib", "--crate-type=cdylib", `--features=${features}`, `--target=${TARGET}`];
  const how = [`--profile=${profile}`, ...settings.map((setting) => `--config=profile.${profile}.${setting}`)];
  await runInBackground("cargo", ["rustc", "--no-default-features", ...what, ...how], { env });

  const built = join(env.CARGO_TARGET_DIR, TARGET, quick ? "debug" : profile, `${crate.replace("-", "_")}.wasm`);
  const wasm = join(folder, `${name}_bg.wasm`);
  const stamp = join(folder, `${name}.sha256`);
  const hash = createHash("sha256").update(readFileSync(built)).update(`${passes}`).digest("hex");
  if (existsSync(wasm) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  run("wasm-bindgen", ["--target=web", `--out-dir=${folder}`, `--out-name=${name}`, built], { env });
  const optimise = [...passes, "--strip-debug", "--strip-producers", wasm, "-o", wasm];
  if (!quick) await runInBackground(npmCommand("wasm-opt"), optimise);
  writeFileSync(stamp, hash);
}

export async function buildWasm({ quick }) {
  npmPackages();
  // One compilation of the core serves twice in a quick build.
  const modules = quick ? { ...MODULES, core: MODULES.full } : MODULES;
  // Linking takes most of the time and only one processor, so the modules are built side by side.
  await Promise.all(Object.entries(modules).map(([name, module]) => buildModule(name, module, { quick })));
  const full = await import(pathToFileURL(join(generated, "full.js")));
  full.initSync({ module: readFileSync(join(generated, "full_bg.wasm")) });
  writeFileSync(join(generated, "types.ts"), full.typescript());
}
