// Measures the built site (`npm run build`) in Chromium. Run alone, it prints what `measurePage` returns.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { browsers, CHROMIUM_ARGS } from "../scripts/setup.mjs";
import { root } from "../scripts/shell.mjs";

const WARM_UP_EDITS = 10;
const EDITS = 40;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Runs in the page: sweeps the lesson's slider, and times each step from its event to the table's new layout. */
async function sweep(edits) {
  const [main, slider] = ["main", ".try [type=range]"].map((selector) => document.querySelector(selector));
  const [min, max, times] = [Number(slider.min), Number(slider.max), []];
  for (let turn = 0; times.length < edits; turn++) {
    const before = slider.value;
    slider.value = min + ((max - min) * (turn % 21)) / 20;
    if (slider.value === before) continue;
    const answered = new Promise((resolve) => {
      const observer = new MutationObserver(() => main.dataset.busy === "false" && resolve(observer));
      observer.observe(main, { attributeFilter: ["data-busy"] });
    });
    const start = performance.now();
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    (await answered).disconnect();
    document.querySelector("table").getBoundingClientRect();
    times.push(performance.now() - start);
    // Drawing in software takes a core for a while, which a graphics card would not.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 80)));
  }
  return times;
}

/** The gzipped bytes fetched before the first model shows, and the time from an edit to the updated table. */
export async function measurePage() {
  const [{ chromium }, { preview }] = await Promise.all([import("@playwright/test"), import("vite")]);
  const server = await preview({ root: `${root}/web`, preview: { port: 0 } });
  const browser = await chromium.launch({ executablePath: browsers().chromium, args: CHROMIUM_ARGS });
  try {
    // The service worker fetches the extras only after the first model shows.
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block" });
    const fetched = new Set();
    context.on("request", (request) => fetched.add(request.url()));
    const page = await context.newPage();
    const [address] = server.resolvedUrls.local;
    await page.goto(address);
    await page.locator(".view.new .marks").waitFor();
    const files = {};
    for (const url of [...fetched]) {
      files[url.slice(address.length) || "index.html"] = gzipSync(await (await fetch(url)).arrayBuffer(), {
        level: 9,
      }).length;
    }

    await page.getByRole("button", { name: "Lessons" }).click();
    const links = await page.locator("ol.cards a").evaluateAll((all) => all.map((link) => link.hash));
    const lessons = {};
    for (const link of links) {
      await page.goto("about:blank");
      await page.goto(address + link);
      await page.locator(".chip[data-stale=false]").first().waitFor();
      if ((await page.locator(".try [type=range]").count()) === 0) continue;
      const times = await page.evaluate(sweep, WARM_UP_EDITS + EDITS);
      lessons[link.replace("#example/", "")] = Number(median(times.slice(WARM_UP_EDITS)).toFixed(1));
    }
    const downloadBytes = Object.values(files).reduce((sum, bytes) => sum + bytes);
    return { chromium: browser.version(), downloadBytes, files, editMs: median(Object.values(lessons)), lessons };
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(await measurePage());
