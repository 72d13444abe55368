// The ways of installing from source. Those by git URL take the last commit, not the working tree.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/shell.mjs";
import { emptyProject } from "../package/project.mjs";

const { folder, write, run } = emptyProject();
const repository = pathToFileURL(root).href.replace(/\/$/, "");
/** What is tested is that no source is missing, so nothing is optimised, and the builds share their dependencies. */
const PLAIN = ["opt-level=0", "debug=false", "package.manifold-rust.opt-level=0"].map(
  (it) => `--config=profile.dev.${it}`,
);
const cargo = (...args) => run("cargo", [...args, ...PLAIN, "--locked", "--target-dir", join(root, "target/install")]);

for (const [from, source] of [
  ["a path", ["--path", join(root, "crate/cli")]],
  ["a git URL", ["--git", repository, "namesake-cli"]],
]) {
  test(`cargo installs the command from ${from}`, () => {
    const home = join(folder, from);
    // Cargo would take an earlier build of our crates for that of a git checkout, without looking at its files.
    cargo("clean", "--manifest-path", join(root, "Cargo.toml"), "-p", "namesake", "-p", "namesake-cli");
    cargo("install", "--debug", "--root", home, ...source);
    assert.match(run(join(home, "bin/namesake"), ["match", "example/the-problem"]), /Under \S+: \d+ same/);
  });
}

test("the library builds from its crate alone", () => {
  cargo("package", "--allow-dirty", "--manifest-path", join(root, "crate/core/Cargo.toml"));
});

test("npm installs the package from a git URL", () => {
  run("npm", ["install", "--no-audit", `git+${repository}`]);
  write("use.js", 'import { match } from "namesake"; console.log(match("example/the-problem").rows[0].kind);');
  assert.equal(run("node", ["use.js"]), "face");
});
