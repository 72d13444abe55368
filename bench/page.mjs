// Measures the built site (`npm run build`) in Chromium. Run alone, it prints what `measurePage` returns.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { browsers, CHROMIUM_ARGS } from "../scripts/setup.mjs";
import { root } from "../scripts/shell.mjs";
import { median } from "./timing.mjs";

const WARM_UP_EDITS = 10;
const EDITS = 40;

/** Runs in the page: sweeps the lesson's slider, and times each step from its event to the table's new layout. */
async function sweep(edits) {
  const [main, slider] = ["main", ".try [type=range]"].map((selector) => document.querySelector(selector));
  // Drawing in software takes the processors for a while, which a graphics card would not. Reading a pixel waits for it.
  const drawn = async () => {
    for (let frame = 0; frame < 3; frame++) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      for (const gl of [...document.querySelectorAll("canvas")].map((canvas) => canvas.getContext("webgl2")))
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    }
  };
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
    await drawn();
  }
  return times;
}

/** The gzipped size of each file that was asked for before the page first drew with WebGL. */
async function firstDownload(page, address) {
  await page.addInitScript(() => {
    const { drawElements } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.drawElements = function (...args) {
      window.firstDrawn ??= Date.now();
      drawElements.apply(this, args);
    };
  });
  const requests = [];
  page.context().on("request", (request) => requests.push(request));
  await visit(page, address);
  const drawn = await page.evaluate(() => window.firstDrawn);
  const files = {};
  for (const request of requests.filter((it) => it.timing().startTime <= drawn)) {
    const bytes = await (await fetch(request.url())).arrayBuffer();
    files[request.url().slice(address.length) || "index.html"] = gzipSync(bytes, { level: 9 }).length;
  }
  return files;
}

/** Loads the page afresh, and waits until the full build of the core has arrived and the schemes are compared. */
async function visit(page, url) {
  await page.goto("about:blank");
  const upgraded = page.context().waitForEvent("requestfinished", (request) => request.url().includes("full_bg"));
  await page.goto(url);
  await Promise.all([upgraded, page.locator(".chip[data-stale=false]").first().waitFor()]);
}

/** The gzipped bytes fetched before the first model shows, and the time from an edit to the updated table. */
export async function measurePage() {
  const [{ chromium }, { preview }] = await Promise.all([import("@playwright/test"), import("vite")]);
  const server = await preview({ root: `${root}/web`, preview: { port: 0 } });
  const browser = await chromium.launch({ executablePath: browsers().chromium, args: CHROMIUM_ARGS });
  try {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block" });
    const page = await context.newPage();
    const [address] = server.resolvedUrls.local;
    const files = await firstDownload(page, address);

    await page.getByRole("button", { name: "Lessons" }).click();
    const links = await page.locator("ol.cards a").evaluateAll((all) => all.map((link) => link.hash));
    const lessons = {};
    for (const link of links) {
      await visit(page, address + link);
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
