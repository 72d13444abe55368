// `npm run bench` measures everything. `npm run bench -- replay scaling page` runs only the parts named, and
// `--models=REGEX` narrows the first. docs/performance.md explains the method.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { testTools } from "../scripts/setup.mjs";
import { fail, root, run } from "../scripts/shell.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { models: { type: "string", default: "" }, "no-build": { type: "boolean" } },
});

const times = (ratio) => `${ratio.toFixed(1)}×`;
const megabytes = (bytes, digits = 1) => `${(bytes / 1e6).toFixed(digits)} MB`;
const milliseconds = (time) => `${time.toFixed(1)} ms`;

/** Each part gives rows of the summary: what was measured, the result, the target, and whether it is met. */
const PARTS = {
  async replay() {
    if (!existsSync(join(root, "bench/node_modules")))
      run("npm", ["ci", "--ignore-scripts", "--include=dev", "--prefix", "bench"]);
    const [{ measureReplay }, { peerWasm }] = [await import("./replay.mjs"), await import("./peer.mjs")];
    const { count, mean, byGroup, worst } = await measureReplay(new RegExp(values.models));
    return [
      [`Full replay against the peer, geometric mean of ${count}`, times(mean), "at least 10×", mean >= 10],
      ...byGroup.map(([group, mean]) => [`… ${group.toLowerCase()} models alone`, times(mean)]),
      [`… the least, on ${worst.name}`, times(worst.ratio), "at least 1×", worst.ratio >= 1],
      ["The peer's wasm, gzipped", megabytes(gzipSync(peerWasm, { level: 9 }).length, 2)],
    ];
  },

  async scaling() {
    const { measureDrift, measureEdit, measureGrowth, measureMatching } = await import("./scaling.mjs");
    const { plate, comb, plateMemory, plateBytes } = await measureGrowth();
    const { model, table, edit } = await measureEdit();
    const matching = Object.entries(await measureMatching());
    const [early, late] = await measureDrift();
    const gain = (full) => [`${times(full / edit)} (${milliseconds(full)})`, "at least 10×", full / edit >= 10];
    return [
      ["comb-200: an edit of its last feature, through to the table", milliseconds(edit)],
      ["… against a full replay through to the same table", ...gain(table)],
      ["… against a full replay of one model, with no matching", ...gain(model)],
      ["comb-200 against comb-20, time", times(comb), "at most 30×", comb <= 30],
      ["plate-1000 against plate-100, time", times(plate), "at most 15×", plate <= 15],
      ["plate-1000 against plate-100, memory", times(plateMemory), "at most 15×", plateMemory <= 15],
      ["plate-1000, wasm memory", megabytes(plateBytes), "at most 256 MB", plateBytes <= 256e6],
      ...matching.map(([name, share]) => [
        `${name}: matching against replay`,
        `${share.toFixed(2)}×`,
        "at most 1×",
        share <= 1,
      ]),
      [
        "Wasm memory before and after 1,000 slider edits",
        `${megabytes(early, 2)}, ${megabytes(late, 2)}`,
        "flat",
        late <= 1.05 * early,
      ],
    ];
  },

  async page() {
    testTools();
    const { chromium, downloadBytes, editMs } = await (await import("./page.mjs")).measurePage();
    return [
      [
        "Download before the first model shows, gzipped",
        megabytes(downloadBytes, 3),
        "at most 0.72 MB",
        downloadBytes <= 0.72e6,
      ],
      [
        `Edit to table, median over the lessons, Chromium ${chromium}`,
        milliseconds(editMs),
        "at most 16 ms",
        editMs <= 16,
      ],
    ];
  },
};

const wanted = positionals.length > 0 ? positionals : Object.keys(PARTS);
const unknown = wanted.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) fail(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(", ")}.`);
if (!values["no-build"]) run("node", ["scripts/build.mjs"]);

const rows = [];
for (const part of wanted) rows.push(...(await PARTS[part]()));
console.log(`\n${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
console.log("| Measure | Result | Target |\n|---|--:|---|");
for (const [measure, result, target = "", met = true] of rows)
  console.log(`| ${measure} | ${result} | ${target}${met ? "" : ": **missed**"} |`);
