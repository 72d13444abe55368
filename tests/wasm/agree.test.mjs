// Wasm and native builds give the same results, down to the last bit of every number.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { match, replay } from "../../pkg/dist/node.js";
import { output, root } from "../../scripts/shell.mjs";
import * as core from "../../web/generated/core.js";
import * as full from "../../web/generated/full.js";

const start = (build, name) => build.initSync({ module: readFileSync(join(root, `web/generated/${name}_bg.wasm`)) });
start(full, "full");
// In a quick build the full core stands in for the small one.
if (core.initSync !== full.initSync) start(core, "core");
const built = output("cargo", ["build", "-p", "namesake-cli", "--message-format=json"]).split("\n");
const command = built.map((line) => JSON.parse(line).executable).findLast(Boolean);
/** The command prints as many digits as give the very number back. */
const native = (...args) => JSON.parse(spawnSync(command, [...args, "--json"], { maxBuffer: 1 << 28 }).stdout);

const all = (folder, ending) => readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(ending));
const [models, edits] = ["reference", "edits"].map((folder) => join(root, "tests", folder));
const names = (entities) => entities.map(({ name }) => name).sort();

test("there are models and edits", () => {
  assert.ok(all(models, ".xml").length >= 20 && all(edits, "old.xml").length >= 20);
});

for (const file of all(models, ".xml")) {
  test(`the package and both builds of the page replay ${file} as the command does`, () => {
    const [expected, bytes] = [native("replay", join(models, file)), readFileSync(join(models, file))];
    assert.deepEqual(replay(bytes), expected);

    const playgrounds = [full, core].map(({ Playground }) => new Playground(() => {}));
    const [{ document }] = playgrounds[0].openFile(file, bytes);
    for (const playground of playgrounds) {
      const { model } = playground.show(document, { overlays: [], held: [], lineage: false, reverse: false }).old;
      assert.deepEqual(names(model.entities), names([...expected.faces, ...expected.edges, ...expected.vertices]));
      assert.equal(model.volume, expected.volume);
      playground.free();
    }
  });
}

for (const edit of all(edits, "old.xml").map(dirname)) {
  test(`the package matches ${edit} as the command does`, () => {
    const files = ["old.xml", "new.xml"].map((file) => join(edits, edit, file));
    assert.deepEqual(match(files.map((file) => readFileSync(file))), native("match", ...files));
  });
}
