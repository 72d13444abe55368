// The wasm that the site ships gives the same names as the native command, on every reference case.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { output, root } from "../../scripts/shell.mjs";
import { initSync, Playground } from "../../web/generated/core.js";

initSync({ module: readFileSync(join(root, "web/generated/core_bg.wasm")) });
const built = output("cargo", ["build", "-p", "namesake-cli", "--message-format=json"]).split("\n");
const command = built.map((line) => JSON.parse(line).executable).findLast(Boolean);
const folder = join(root, "tests/reference");
const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".xml"));

test("there are reference cases", () => assert.ok(files.length >= 20));

for (const file of files) {
  test(file, () => {
    const { stdout } = spawnSync(command, ["replay", "--json", join(folder, file)], { maxBuffer: 1 << 28 });
    const { faces, edges, vertices } = JSON.parse(stdout);
    const playground = new Playground(() => {});
    const [{ document }] = playground.openFile(file, readFileSync(join(folder, file)));
    const { old } = playground.scene({ document, overlays: [], held: [], lineage: false, reverse: false });
    const names = (entities) => entities.map(({ name }) => name).sort();
    assert.deepEqual(names(old.model.entities), names([...faces, ...edges, ...vertices]));
    playground.free();
  });
}
