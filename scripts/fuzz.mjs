// Fuzzes each parser with libFuzzer, on stable Rust: `npm run fuzz -- [SECONDS] [PARSER...]`. It needs a C++ compiler.
// What it learns stays in target/fuzz/PARSER for the next run, and an input that breaks a parser is put beside that.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { fail, output, root, run } from "./shell.mjs";

const folder = join(root, "target/fuzz");
const sample = (name) => readFileSync(join(root, "crate/core/tests/samples", name), "utf8");
const inflated = (link) => inflateSync(Buffer.from(link.trim().split("/").at(-1), "base64url"));

/** The reference models that use the features beyond a sample's, in a format that Namesake writes. */
function converted(format) {
  const models = join(root, "tests/reference/features");
  const files = readdirSync(models).filter((file) => file.endsWith(".xml"));
  const convert = ["run", "-q", "-p", "namesake-cli", "--", "convert", "--to", format];
  return files.flatMap((file) => output("cargo", [...convert, join(models, file), "-"], { stdio: "pipe" }) ?? []);
}

/** Each parser's property in crate/core/src/properties, its sources, and its first inputs. */
const PARSERS = {
  xml: ["file", "formats/src/xml", () => [sample("every-command.xml"), sample("slotted-block.xml")]],
  catscript: ["file", "exchange/src/catia", () => [sample("slotted-block.CATScript"), ...converted("catscript")]],
  solidworks: ["file", "exchange/src/solidworks", () => [sample("slotted-block.swb"), ...converted("solidworks")]],
  case: ["file", "formats/src/link", () => [sample("version-1.json"), sample("version-1.link")]],
  link: ["link", "formats/src/link", () => [inflated(sample("version-1.link"))]],
  name: ["name", "model/src/naming", () => words("model/src/naming", /"([^"\n]*Feature[^"\n]*)"/g)],
};

/** What a pattern finds in a module's sources. The words that a parser compares with make a good dictionary. */
function words(module, pattern) {
  const sources = join(root, "crate", module);
  const files = readdirSync(sources, { recursive: true }).filter((file) => file.endsWith(".rs"));
  const text = files.map((file) => readFileSync(join(sources, file), "utf8")).join("\n");
  return [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];
}

function build() {
  const host = output("rustc", ["--print", "host-tuple"]);
  const counters = ["level=4", "inline-8bit-counters", "pc-table", "trace-compares"];
  const coverage = counters.map((counter) => `-Cllvm-args=-sanitizer-coverage-${counter}`);
  const RUSTFLAGS = ["--cfg=fuzzing", "-Cpasses=sancov-module", ...coverage].join(" ");
  copyFileSync(join(root, "Cargo.lock"), join(root, "tests/fuzz/Cargo.lock"));
  // Naming the target keeps the flags off the build scripts, which have no libFuzzer to link with.
  const options = ["--release", `--target=${host}`, `--target-dir=${folder}`, "--manifest-path=tests/fuzz/Cargo.toml"];
  run("cargo", ["build", ...options], { env: { ...process.env, RUSTFLAGS } });
  return join(folder, host, "release/namesake-fuzz");
}

/** Returns whether the parser held. */
function fuzz(program, name, seconds) {
  const [PROPERTY, module, seeds] = PARSERS[name];
  const corpus = join(folder, name);
  if (mkdirSync(corpus, { recursive: true })) {
    for (const [index, seed] of seeds().entries()) writeFileSync(join(corpus, `seed-${index}`), seed);
  }
  const dictionary = words(module, /"(\w{2,60})"/g).map((word) => `"${word}"`);
  writeFileSync(`${corpus}.dict`, dictionary.join("\n"));
  const options = [`-max_total_time=${seconds}`, "-timeout=60", "-rss_limit_mb=1024", "-print_final_stats=1"];
  const files = [`-dict=${corpus}.dict`, `-artifact_prefix=${corpus}-`, corpus];
  console.error(`Fuzzing ${name}.`);
  const env = { ...process.env, PROPERTY };
  return spawnSync(program, [...options, ...files], { env, stdio: "inherit" }).status === 0;
}

const args = process.argv.slice(2);
const seconds = /^\d+$/.test(args[0]) ? args.shift() : 300;
const unknown = args.find((name) => !Object.hasOwn(PARSERS, name));
if (unknown) fail(`There is no parser "${unknown}". The parsers are: ${Object.keys(PARSERS).join(", ")}.`);
const program = build();
const broken = (args.length > 0 ? args : Object.keys(PARSERS)).filter((name) => !fuzz(program, name, seconds));
if (broken.length > 0) fail(`Broken: ${broken.join(", ")}. The inputs are in ${folder}.`);
