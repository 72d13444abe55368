// The built npm package, packed and installed in an empty project.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { browsers, CHROMIUM_ARGS, testTools } from "../../scripts/setup.mjs";
import { output, root } from "../../scripts/shell.mjs";
import { emptyProject } from "./project.mjs";

const { folder, write, run } = emptyProject();
const [{ filename }] = JSON.parse(run("npm", ["pack", "--json", join(root, "pkg")]));
run("npm", ["install", "--offline", "--no-audit", filename]);
write("installed.js", 'export * from "namesake";');
const { compare, convert, examples, link, match, NamesakeError, replay, schemes } = await import(
  pathToFileURL(join(folder, "installed.js"))
);

const block = readFileSync(join(root, "crate/core/tests/samples/slotted-block.xml"), "utf8");
/** The slot stops short, and no longer splits the top. */
const edit = [block, block.replaceAll("<coordinates>35<", "<coordinates>20<")];
const FILLET_EDGE = /^Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:0;0#Pad1,Sketch1,Line1,.*#2,2$/;

test("a case is matched as the command matches it", () => {
  const matching = match(edit);
  assert.match(matching.references[1].new.join(), FILLET_EDGE);
  const native = output("cargo", ["run", "-q", "-p", "namesake-cli", "--", "match", "--json", link(edit)]);
  const { rows, references } = JSON.parse(native);
  assert.deepEqual([matching.rows, matching.references], [rows, references]);
});

test("a link keeps the edit and its scheme", () => {
  const url = link(edit, { scheme: "mun-han", base: "https://example.org/" });
  assert.ok(url.startsWith("https://example.org/#case/1/"));
  assert.deepEqual(match(url), match(edit, { scheme: "mun-han" }));
  assert.equal(match(url).scheme, "mun-han");
});

test("every scheme is compared, and every example opens", () => {
  const compared = compare(edit).schemes.map((result) => result.scheme);
  assert.deepEqual(
    compared,
    schemes().map((scheme) => scheme.id),
  );
  assert.ok(examples().length > 0);
  for (const { id } of examples()) assert.ok(replay(`example/${id}`).faces.length > 0, id);
});

test("a part goes from UTF-16 XML through CATIA to SolidWorks", () => {
  const catia = convert(Buffer.from(block, "utf16le"), "catscript");
  const solidworks = convert(catia.bytes.buffer, "solidworks");
  assert.equal(solidworks.complete, true);
  assert.equal(replay(solidworks.bytes).edges.length, 27);
});

test("a doubt is a warning, and a fault an error with its kind and line", () => {
  const warnings = [];
  replay(block.replace("<radius>2<", "<radius>1,5<"), { onWarning: (warning) => warnings.push(warning) });
  assert.deepEqual(
    warnings.map(({ line }) => line),
    [24],
  );
  const broken = block.replace("<radius>2<", "<radius>two<");
  assert.throws(() => replay(broken), NamesakeError);
  assert.throws(() => replay(broken), { kind: "malformed", line: 24, message: /^line 24: <radius>/ });
  assert.throws(() => match(edit, { scheme: "best" }), { kind: "not-found" });
  assert.throws(() => convert(block, "iges"), { kind: "not-found" });
  assert.throws(() => replay(undefined), TypeError);
  assert.throws(() => match(...edit), /\[old, edited\]/);
});

test("require loads it too", () => {
  assert.equal(run("node", ["--input-type=commonjs", "-p", 'require("namesake").schemes()[0].id']), "namesake");
});

test("the examples of its README run", () => {
  const readme = readFileSync(join(folder, "node_modules/namesake/README.md"), "utf8");
  write("readme.js", readme.match(/```js\n(.*?)```/s)[1]);
  assert.match(run("node", ["readme.js"]), /^transcad .*\nnamesake /s);
});

test("the types accept right uses and reject wrong ones", () => {
  write(
    "use.ts",
    `import { convert, match, type Status } from "namesake";
     export const status: Status | undefined = match(["", ""], { scheme: "point" }).rows[0]?.status;
     // @ts-expect-error: no such format
     convert("", "iges");
     // @ts-expect-error: a new entity has no old name
     export const old: string = match("").rows[0]!.old;`,
  );
  run("node", [
    join(root, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--lib",
    "es2022",
    "use.ts",
  ]);
});

test("a bundle of it matches a case in a browser", async (context) => {
  write("index.html", '<script type="module" src="main.js"></script>');
  write(
    "main.js",
    `import { match } from "namesake";
     document.body.innerHTML = "<output></output>";
     document.body.firstChild.value = match(${JSON.stringify(edit)}).references[1].new;`,
  );
  const config = { root: folder, configFile: false, logLevel: "warn" };
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  context.after(() => server.close());
  testTools();
  const browser = await chromium.launch({ executablePath: browsers().chromium, args: CHROMIUM_ARGS });
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  assert.match(await page.locator("output").textContent(), FILLET_EDGE);
});
