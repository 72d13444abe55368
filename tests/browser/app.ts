// The page as a user meets it. Every test also fails on a script error, a breach of the content security policy
// or a request to another host.
import { readFile } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };
export type Side = "old" | "new";

export class App {
  constructor(readonly page: Page) {}

  button = (name: string | RegExp, within: Page | Locator = this.page) =>
    within.getByRole("button", { name, exact: true });
  tab = (name: string) => this.page.getByRole("tab", { name, exact: true });
  feature = (name: string) => this.page.getByRole("listitem", { name, exact: true });
  field = (feature: string, name: string) =>
    this.feature(feature).getByRole("spinbutton", { name, exact: true }).first();
  canvas = (side: Side) => this.page.locator(`.view.${side} canvas`);
  /** Such as `New 6 faces · 64,000 mm³`. */
  caption = (side: Side) => this.page.locator(`.view.${side} figcaption`);
  table = () => this.page.getByRole("table", { name: "Name matching" });
  rows = (hasText?: string | RegExp) => this.table().locator("tbody tr[aria-rowindex]").filter({ hasText });
  inspector = () => this.page.getByRole("region", { name: "Inspector" });
  outcome = () => this.page.locator(".outcome");
  clipboard = () => this.page.evaluate(() => navigator.clipboard.readText());

  /** Waits until the core has answered, and the answer is drawn and offered to storage. */
  async idle() {
    await expect(this.table().or(this.page.locator(".compare"))).toBeAttached();
    await expect(this.page.locator("main[data-busy=false][data-saving=false]")).toBeAttached();
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  async visit(address = "") {
    await this.page.goto(address);
    await this.idle();
  }

  /** Gives the file picker one file, or the old and the new one. */
  async offer(...texts: (string | Buffer)[]) {
    if (this.page.url() === "about:blank") await this.visit();
    const names = texts.length > 1 ? ["old.xml", "new.xml"] : ["part.xml"];
    const files = texts.map((text, at) => ({ name: names[at] ?? "", mimeType: "text/xml", buffer: Buffer.from(text) }));
    await this.page.getByLabel("Open a file").setInputFiles(files);
  }

  async load(...texts: (string | Buffer)[]) {
    if (this.page.url() === "about:blank") await this.visit();
    const before = await this.page.evaluate(() => history.length + location.hash);
    await this.offer(...texts);
    await this.page.waitForFunction((was) => history.length + location.hash !== was, before);
    await this.idle();
  }

  async menu(menu: string, item: string) {
    await this.button(menu).click();
    await this.page
      .locator(".menu:popover-open")
      .getByRole("button", { name: new RegExp(`^${item}`) })
      .first()
      .click();
  }

  async scheme(id: string) {
    await this.button(new RegExp(`^${id}\\b`), this.page.getByRole("region", { name: "Naming scheme" })).click();
    await this.idle();
  }

  /** Unfolds a feature's form. */
  async unfold(name: string) {
    const head = this.feature(name).locator(".head");
    if ((await head.getAttribute("aria-expanded")) === "false") await head.click();
    await this.idle();
  }

  async set(feature: string, name: string, value: number) {
    if (!(await this.field(feature, name).isVisible())) await this.unfold(feature);
    await this.field(feature, name).fill(`${value}`);
    await this.field(feature, name).blur();
    await this.idle();
  }

  async act(feature: string, action: string) {
    await this.unfold(feature);
    await this.button(action, this.feature(feature)).click();
    await this.idle();
  }

  /** Replaces the text in the XML editor, by pasting. */
  async typeXml(text: string) {
    await this.page.evaluate((it) => navigator.clipboard.writeText(it), text);
    const editor = this.page.getByLabel("XML of the new history");
    for (const key of ["ControlOrMeta+A", "ControlOrMeta+V"]) await editor.press(key);
  }

  /** Picks the first offer with this text from the list in the picking bar. */
  async pickFromList(text: string | RegExp) {
    await this.idle();
    const list = this.page.getByLabel("Pick from a list");
    await list.selectOption(await list.locator("option").filter({ hasText: text }).first().getAttribute("value"));
    await this.button("Pick").click();
  }

  /** The file that an action downloads. */
  async download(action: () => Promise<void>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  save = (item: string) => this.download(() => this.menu("Export", item));

  /** No serious finding of axe, and no sideways scroll. */
  async expectSound() {
    await this.idle();
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))).toEqual([]);
    expect(await this.page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
  }

  /** What is drawn: a digest, the count of painted, yellow and pink pixels, and the box around the painted ones. */
  async picture(side: Side) {
    await this.idle();
    return this.canvas(side).evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas;
      const context = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
      context.drawImage(canvas, 0, 0);
      const pixels = new DataView(context.getImageData(0, 0, width, height).data.buffer);
      const seen = { digest: 0, painted: 0, yellow: 0, pink: 0, left: width, right: 0, top: height, bottom: 0 };
      for (let at = 0; at < width * height; at++) {
        const [r = 0, g = 0, b = 0, alpha] = [0, 1, 2, 3].map((channel) => pixels.getUint8(4 * at + channel));
        if (alpha !== 255) continue;
        const [x, y] = [at % width, Math.floor(at / width)];
        seen.digest = (Math.imul(seen.digest, 31) + pixels.getUint32(4 * at) + at) | 0;
        seen.painted++;
        seen.yellow += Number(r > 120 && g > 0.82 * r && b < 0.6 * r);
        seen.pink += Number(r > 220 && g < 110 && b > 110);
        [seen.left, seen.right] = [Math.min(seen.left, x), Math.max(seen.right, x)];
        [seen.top, seen.bottom] = [Math.min(seen.top, y), Math.max(seen.bottom, y)];
      }
      return seen;
    });
  }

  /** Looks from the top at one of the 80 by 40 blocks, and says where on the canvas its point (x, y) is. */
  async fromTop(side: Side, x: number, y: number) {
    await this.button("Top").click();
    const { left, right, top, bottom } = await this.picture(side);
    return { position: { x: left + ((right - left) * x) / 80, y: bottom - ((bottom - top) * y) / 40 } };
  }

  async clickAt(side: Side, x: number, y: number) {
    await this.canvas(side).click(await this.fromTop(side, x, y));
    await this.idle();
  }
}

export const test = base.extend<{ app: App }>({
  app: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(`${error.error()}`));
    context.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    const isForeign = (url: string) => /^https?:\/\/(?!localhost:)/.test(url) && !url.startsWith(`${baseURL}`);
    context.on("request", (request) => isForeign(request.url()) && faults.push(request.url()));
    await use(new App(page));
    expect(faults).toEqual([]);
  },
});
