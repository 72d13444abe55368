// The site over plain HTTP, where a browser allows neither the clipboard nor a service worker.
import type { Page } from "@playwright/test";
import { expect, test } from "./app";
import { block, slotted } from "./macros";

/** Never looked up: every request is answered from the test's own server. */
const PLAIN = "http://namesake.test/";

const selectedText = (page: Page) =>
  page.evaluate(() => {
    const { value, selectionStart, selectionEnd } = document.activeElement as HTMLInputElement;
    return value?.slice(selectionStart ?? 0, selectionEnd ?? 0);
  });

test.describe("over plain HTTP", () => {
  test.use({ baseURL: PLAIN });

  test.beforeEach(async ({ app, context }, { project }) => {
    await context.route(`${PLAIN}**`, async (route) => {
      const url = route.request().url().replace(PLAIN, `${project.use.baseURL}`);
      await route.fulfill({ response: await route.fetch({ url }) });
    });
    await app.load(block(), slotted());
  });

  test("Share says why it cannot copy, and selects the text", async ({ app, page }) => {
    await app.button("Share").click();
    await expect(page.getByRole("dialog")).toContainText("Copying needs HTTPS or localhost. Copy the link");
    await expect.poll(() => selectedText(page)).toBe(page.url());
    await app.button("Copy Embed code").click();
    await expect.poll(() => selectedText(page)).toMatch(/^<iframe .*<\/iframe>$/);
  });

  test("the Markdown is saved as a file, with the reason", async ({ app, page }) => {
    expect(`${(await app.save("Copy as Markdown")).bytes}`).toContain("| split |");
    await expect(page.getByLabel("Messages")).toContainText(/Saved .*\.md.*Copying needs HTTPS/s);
  });

  test("Help, and the loss of the network, say that offline use needs HTTPS", async ({ app, page, context }) => {
    await app.button("Help").click();
    await expect(page.getByRole("dialog")).toContainText("This page came over plain HTTP");
    await page.keyboard.press("Escape");
    await context.setOffline(true);
    await expect(page.getByLabel("Messages")).toContainText("Offline use needs HTTPS or localhost");
    await context.setOffline(false);
    await expect(page.getByLabel("Messages")).toBeEmpty();
  });
});

test("on localhost a refused copy is not blamed on HTTP", async ({ app, page }) => {
  await page.addInitScript(() => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException("Denied", "NotAllowedError"));
  });
  await app.load(block());
  await app.button("Help").click();
  await expect(page.getByRole("dialog")).toContainText("need HTTPS or localhost");
  await expect(page.getByRole("dialog")).not.toContainText("plain HTTP");
  await page.keyboard.press("Escape");
  await app.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("This browser did not allow copying");
  await expect.poll(() => selectedText(page)).toBe(page.url());
});
