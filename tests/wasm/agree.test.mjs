// Both builds of the wasm that the site ships give the same names as the native command, on every reference case.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { output, root } from "../../scripts/shell.mjs";
import * as core from "../../web/generated/core.js";
import * as full from "../../web/generated/full.js";

core.initSync({ module: readFileSync(join(root, "web/generated/core_bg.wasm")) });
full.initSync({ module: readFileSync(join(root, "web/generated/full_bg.wasm")) });
const built = output("cargo", ["build", "-p", "namesake-cli", "--message-format=json"]).split("\n");
const command = built.map((line) => JSON.parse(line).executable).findLast(Boolean);
const folder = join(root, "tests/reference");
const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".xml"));
const names = (entities) => entities.map(({ name }) => name).sort();

test("there are reference cases", () => assert.ok(files.length >= 20));

for (const file of files) {
  test(file, () => {
    const { stdout } = spawnSync(command, ["replay", "--json", join(folder, file)], { maxBuffer: 1 << 28 });
    const { faces, edges, vertices } = JSON.parse(stdout);
    const playgrounds = [full, core].map(({ Playground }) => new Playground(() => {}));
    const [{ document }] = playgrounds[0].openFile(file, readFileSync(join(folder, file)));
    for (const playground of playgrounds) {
      const { old } = playground.show(document, { overlays: [], held: [], lineage: false, reverse: false });
      assert.deepEqual(names(old.model.entities), names([...faces, ...edges, ...vertices]));
      playground.free();
    }
  });
}
