// Compiles crates to wasm, and makes JavaScript modules of them.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bindgen, TARGET, wasmToolchain } from "./setup.mjs";
import { runInBackground } from "./shell.mjs";

/** With it, wasm-opt makes the code slower in V8, and larger once gzipped. */
const NO_INLINING = "--skip-pass=inlining-optimizing";

/** For each profile of Cargo.toml, the passes of wasm-opt that follow it. */
const PASSES = {
  quick: [],
  fast: ["-O2", NO_INLINING],
  // What counts is the gzipped size, which is least when like functions stay whole and stand side by side.
  small: ["-Oz", NO_INLINING, "--reorder-functions-by-name"],
};

/** Compiles some modules, each `{ name, crate, features }`, to `folder/name.js` and `folder/name_bg.wasm`. */
export async function buildModules(modules, profile, folder) {
  const env = wasmToolchain();
  const features = modules.flatMap(({ crate, features }) => features.map((feature) => `${crate}/${feature}`));
  const what = [...modules.map(({ crate }) => `--package=${crate}`), "--no-default-features", `--features=${features}`];
  // Cargo skips link-time optimisation for a crate that is an rlib too, as these are for their tests.
  const command = modules.length > 1 ? ["build"] : ["rustc", "--crate-type=cdylib"];
  const args = [...command, "--lib", ...what, `--target=${TARGET}`, `--profile=${profile}`];
  const [binder] = await Promise.all([bindgenOnce(), runInBackground("cargo", args, { env })]);

  const built = (crate) => join(env.CARGO_TARGET_DIR, TARGET, profile, `${crate.replace("-", "_")}.wasm`);
  await Promise.all(modules.map(({ name, crate }) => bind(binder, built(crate), PASSES[profile], folder, name)));
}

let installing;
const bindgenOnce = () => (installing ??= bindgen());

/** Where a module's hash is kept, which tells that it need not be made again. */
export const stampOf = (folder, name) => join(folder, `${name}.sha256`);

async function bind(binder, built, passes, folder, name) {
  const [wasm, stamp] = [join(folder, `${name}_bg.wasm`), stampOf(folder, name)];
  const hash = createHash("sha256").update(readFileSync(built)).update(`${passes}`).digest("hex");
  if (existsSync(wasm) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  await runInBackground(binder, [built, folder, name]);
  if (passes.length > 0) {
    await runInBackground("wasm-opt", [...passes, "--strip-debug", "--strip-producers", wasm, "-o", wasm]);
  }
  writeFileSync(stamp, hash);
}
