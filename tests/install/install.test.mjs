// The ways of installing from source. Those by git URL take the last commit, not the working tree.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { output, root } from "../../scripts/shell.mjs";
import { emptyProject } from "../package/project.mjs";

const { folder, write, run } = emptyProject();
const repository = pathToFileURL(root).href.replace(/\/$/, "");
/** What is tested is that no source is missing, so nothing is optimised, and the builds share their dependencies. */
const PLAIN = ["opt-level=0", "debug=false", "package.manifold-rust.opt-level=0"].map(
  (it) => `--config=profile.dev.${it}`,
);
const TARGET = ["--target-dir", join(root, "target/install")];
const cargo = (...args) => run("cargo", [...args, ...PLAIN, "--locked", ...TARGET]);
const { packages } = JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version=1"]));
const each = (packages) => packages.map(({ name }) => `--package=${name}`);

for (const [from, source] of [
  ["a path", ["--path", join(root, "crate/cli")]],
  ["a git URL", ["--git", repository, "namesake-cli"]],
]) {
  test(`cargo installs the command from ${from}`, () => {
    const home = join(folder, from);
    // Cargo would take an earlier build of our crates for that of a git checkout, without looking at its files.
    cargo("clean", "--manifest-path", join(root, "Cargo.toml"), ...each(packages));
    cargo("install", "--debug", "--root", home, ...source);
    assert.match(run(join(home, "bin/namesake"), ["match", "example/the-problem"]), /Under \S+: \d+ same/);
  });
}

test("the library builds from its packaged crates alone", () => {
  const published = packages.filter(({ name, publish }) => publish === null && name !== "namesake-cli");
  cargo("package", "--allow-dirty", "--manifest-path", join(root, "Cargo.toml"), ...each(published));
});

for (const [from, source] of [
  ["a path", `path = ${JSON.stringify(join(root, "crate/core"))}`],
  ["a git URL", `git = ${JSON.stringify(repository)}`],
]) {
  test(`a program takes the library from ${from}, with no features`, () => {
    const manifest = ['[package]\nname = "user"\nedition = "2024"', '[[bin]]\nname = "user"\npath = "main.rs"'];
    write("Cargo.toml", [...manifest, `[dependencies]\nnamesake = { ${source}, default-features = false }`].join("\n"));
    write("Cargo.lock", readFileSync(join(root, "Cargo.lock")));
    const built = 'namesake::Case::example("l-block").unwrap().replay().unwrap().is_complete()';
    write("main.rs", `fn main() { println!("{} {:?}", ${built}, namesake::read("Sub CATMain()").unwrap_err().kind); }`);
    assert.equal(run("cargo", ["run", "--quiet", ...PLAIN, ...TARGET]), "true NeedsExchange");
  });
}

test("npm installs the package from a git URL", () => {
  run("npm", ["install", "--no-audit", `git+${repository}`]);
  write("use.js", 'import { match } from "namesake"; console.log(match("example/the-problem").rows[0].kind);');
  assert.equal(run("node", ["use.js"]), "face");
});
