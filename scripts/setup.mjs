// Installs what a machine with only Rust and Node lacks, and skips what is there. Tools go to a per-user cache.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cache } from "./paths.mjs";
import { fail, isRoot, output, root, run, runInBackground, which } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];
/** On Linux even a headless Firefox has no WebGL without a display, so the tests bring a virtual one. */
const DEBIAN_DISPLAY = ["xvfb", "xauth", "libegl1", "libgl1", "libgles2", "libgl1-mesa-dri"];
const lacksDisplay = process.platform === "linux" && !process.env.DISPLAY;
/** Without a network rustup hangs rather than fails. */
const RUSTUP_TIMEOUT_MS = 90_000;

/** The tools run for seconds, so optimising them would cost far more time than it saves. */
const INSTALL = ["install", "--debug", "--config=profile.dev.opt-level=0", "--config=profile.dev.debug=false"];

const tools = join(cache, "cargo");
const debianRust = join(cache, "debian-rust");

const hasPackage = (name) => output("dpkg-query", ["--status", name])?.includes("install ok installed");

function systemPackages(names, otherwise) {
  const missing = names.filter((name) => !hasPackage(name));
  if (missing.length === 0) return;
  if (!which("apt-get")) fail(otherwise);
  const install = ["install", "-y", "--no-install-recommends", ...missing];
  if (!isRoot) fail(`Run this command, then try again:\n\n  sudo apt-get ${install.join(" ")}\n`);
  run("apt-get", ["update", "-qq"]);
  // A fresh machine is often still installing its own updates, so wait for the lock.
  const patient = ["-qq", "-o", "DPkg::Lock::Timeout=600"];
  run("apt-get", [...install, ...patient], { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

function cargoTool(program, crate, version) {
  const found = output(join(tools, "bin", program), ["--version"]);
  if (found?.split(/\s/).includes(version)) return;
  run("cargo", [...INSTALL, "--force", "--root", tools, `${crate}@${version}`]);
}

/** The tools must be of the same version as the library. */
function bindgenVersion() {
  return readFileSync(join(root, "Cargo.lock"), "utf8").match(/name = "wasm-bindgen"\s+version = "(.+)"/)[1];
}

/** Builds crate/bindgen, unless this version of it is in the cache, and returns the program's path. */
export async function bindgen() {
  const source = join(root, "crate/bindgen");
  const hash = createHash("sha256").update(readFileSync(join(source, "src/main.rs")));
  const home = join(cache, `bindgen-${bindgenVersion()}-${hash.digest("hex").slice(0, 8)}`);
  const program = join(home, "bin/namesake-bindgen");
  if (!which(program)) {
    const folders = ["--path", source, "--root", home, "--target-dir", join(root, "target/bindgen")];
    await runInBackground("cargo", [...INSTALL, "--locked", ...folders]);
  }
  return program;
}

/** Finds or installs a wasm32 standard library, and returns the variables that select it. */
function wasmRust() {
  const library = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  if (library === undefined) fail("Rust was not found. Install it with rustup, then try again.");
  if (existsSync(library)) return {};
  if (!DEBIAN_RUST.every(hasPackage)) {
    console.error(`$ rustup target add ${TARGET}`);
    if (output("rustup", ["target", "add", TARGET], { timeout: RUSTUP_TIMEOUT_MS }) !== undefined) return {};
    console.error("rustup cannot download, so Debian's Rust will be used for wasm.");
    systemPackages(DEBIAN_RUST, `Run this command, then try again:\n\n  rustup target add ${TARGET}\n`);
  }
  // A standard library serves only the compiler that built it.
  const sysroot = `${debianRust}-${output("/usr/bin/rustc", ["--version"]).split(" ")[1]}`;
  if (!existsSync(join(sysroot, "bin/rustc"))) run("bash", ["scripts/debian-toolchain.sh", sysroot]);
  return { SYSROOT: sysroot, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22" };
}

/** Installs what building wasm needs, and returns the environment in which cargo does it. */
export function wasmToolchain() {
  const rust = wasmRust();
  const path = [rust.SYSROOT && join(rust.SYSROOT, "bin"), join(tools, "bin"), process.env.PATH];
  return {
    ...process.env,
    ...rust,
    PATH: path.filter(Boolean).join(delimiter),
    // Apart from the native build's folder, since the two may use different compilers.
    CARGO_TARGET_DIR: join(root, "target/wasm"),
  };
}

/** Installs rustfmt and clippy, which rustup's minimal profile lacks. */
export function linters() {
  const missing = Object.entries({ rustfmt: "fmt", clippy: "clippy" }).filter(
    ([, it]) => !output("cargo", [it, "--version"]),
  );
  for (const [component] of missing) run("rustup", ["component", "add", component], { timeout: RUSTUP_TIMEOUT_MS });
}

/** Where the browsers and their drivers are. A variable of the same name in capitals overrides each. */
export function browsers() {
  const { CHROMIUM, CHROMEDRIVER, FIREFOX, GECKODRIVER } = process.env;
  const mac = (name, program) => `/Applications/${name}.app/Contents/MacOS/${program}`;
  const windows = (path) => join(process.env.PROGRAMFILES ?? "/", path);
  const chrome = [mac("Google Chrome", "Google Chrome"), windows("Google/Chrome/Application/chrome.exe")];
  return {
    chromium: CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome", ...chrome),
    chromedriver: CHROMEDRIVER ?? which("chromedriver"),
    firefox:
      FIREFOX ?? which("firefox-esr", "firefox", mac("Firefox", "firefox"), windows("Mozilla Firefox/firefox.exe")),
    geckodriver: GECKODRIVER ?? which("geckodriver", join(tools, "bin/geckodriver")),
  };
}

/** WebGL in software, and no traffic of the browser's own. */
export const CHROMIUM_ARGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];
export const FIREFOX_PREFS = { "webgl.force-enabled": true };

/** Installs wasm-pack, its test runner, the browsers and their drivers. */
export function testTools() {
  const { chromium, chromedriver, firefox, geckodriver } = browsers();
  const missing = [!chromium && "chromium", !chromedriver && "chromium-driver", !firefox && "firefox-esr"];
  systemPackages(
    missing.filter(Boolean),
    "Install Chromium, ChromeDriver and Firefox, or set CHROMIUM, CHROMEDRIVER and FIREFOX to their paths.",
  );
  if (lacksDisplay) systemPackages(DEBIAN_DISPLAY, "Run the tests on a display, or under xvfb-run.");
  cargoTool("wasm-bindgen", "wasm-bindgen-cli", bindgenVersion());
  cargoTool("wasm-pack", "wasm-pack", "0.15.1");
  if (!geckodriver) cargoTool("geckodriver", "geckodriver", "0.37.1");
}

/** Runs a test program on a display. */
export function runOnDisplay(program, args, options) {
  if (lacksDisplay) run("xvfb-run", ["--auto-servernum", program, ...args], options);
  else run(program, args, options);
}
