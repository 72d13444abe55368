// Runs every linter and test of the workspace, or only the stages named: `npm test -- lint browser`.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  browsers,
  CHROMIUM_ARGS,
  FIREFOX_PREFS,
  linters,
  runOnDisplay,
  TARGET,
  testTools,
  wasmToolchain,
} from "./setup.mjs";
import { fail, isRoot, root, run, runInBackground } from "./shell.mjs";

/** Each with the features that its tests need. */
const WASM_CRATES = { wasm: "exchange", viewer: "" };

function wasmPack() {
  testTools();
  const { chromium, chromedriver, firefox, geckodriver } = browsers();
  const args = isRoot ? [...CHROMIUM_ARGS, "--no-sandbox"] : CHROMIUM_ARGS;
  const settings = join(root, "target/webdriver.json");
  mkdirSync(join(root, "target"), { recursive: true });
  writeFileSync(
    settings,
    JSON.stringify({
      "goog:chromeOptions": { binary: chromium, args },
      "moz:firefoxOptions": { binary: firefox, prefs: FIREFOX_PREFS },
    }),
  );
  const env = { ...wasmToolchain(), WASM_BINDGEN_TEST_WEBDRIVER_JSON: settings, WASM_BINDGEN_TEST_TIMEOUT: "180" };
  const drivers = ["--chrome", "--chromedriver", chromedriver, "--firefox", "--geckodriver", geckodriver];
  for (const [crate, features] of Object.entries(WASM_CRATES)) {
    const test = ["test", "--headless", "--mode", "no-install", ...drivers];
    runOnDisplay("wasm-pack", [...test, `crate/${crate}`, `--features=${features}`], { env });
  }
}

function nodeTests(folder) {
  const files = readdirSync(join(root, folder)).filter((file) => file.endsWith(".test.mjs"));
  run("node", ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files.map((file) => join(folder, file))]);
}

const STAGES = {
  lint() {
    linters();
    run("cargo", ["fmt", "--all", "--check"]);
    run("biome", ["ci", "--error-on-warnings"]);
    const strict = ["--all-targets", "--", "-D", "warnings"];
    run("cargo", ["clippy", "--workspace", "--all-features", ...strict]);
    // The viewer's WebGL half exists only for wasm.
    run("cargo", ["clippy", "-p", "namesake-viewer", "--target", TARGET, ...strict], { env: wasmToolchain() });
  },
  rust: () => run("cargo", ["test", "--workspace", "--all-features"]),
  wasm: wasmPack,
  build() {
    run("node", ["scripts/build.mjs"]);
    run("tsc", []);
  },
  package() {
    run("node", ["scripts/package.mjs"]);
    nodeTests("tests/package");
  },
  /** Needs the build and the package. */
  agree: () => nodeTests("tests/wasm"),
  install: () => nodeTests("tests/install"),
  /** Needs the build. */
  browser() {
    testTools();
    runOnDisplay("playwright", ["test", "--config", "tests/browser"]);
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const unknown = wanted.find((stage) => !Object.hasOwn(STAGES, stage));
if (unknown) fail(`There is no stage "${unknown}". The stages are: ${Object.keys(STAGES).join(", ")}.`);
// A whole run builds nearly everything once, and keeping what would speed up a second build only slows that.
if (process.argv.length <= 2) process.env.CARGO_INCREMENTAL ??= "0";
// The tuned builds leave a core idle while they link. `install` has a build folder of its own, and runs beside them.
const overlaps = wanted.includes("build") && wanted.includes("install");
let installing;
for (const stage of wanted) {
  if (overlaps && ["build", "install"].includes(stage) && !installing) {
    wasmToolchain();
    installing = runInBackground("node", ["scripts/test.mjs", "install"]);
  }
  await (overlaps && stage === "install" ? installing : STAGES[stage]());
}
console.log(`Passed: ${wanted.join(", ")}.`);
