// Playwright drives only its own build of Firefox, so this speaks WebDriver to the installed one.
import { spawn } from "node:child_process";
import { expect, test } from "@playwright/test";
import { browsers, FIREFOX_PREFS } from "../../scripts/setup.mjs";

const LOOK = `
  const canvas = document.querySelector(".view.new canvas");
  const context = new OffscreenCanvas(64, 64).getContext("2d");
  if (canvas) context.drawImage(canvas, 0, 0, 64, 64);
  return {
    caption: document.querySelector(".view.new figcaption")?.textContent,
    table: document.querySelector("[aria-label='Name matching']")?.textContent,
    drawn: context.getImageData(32, 32, 1, 1).data[3] === 255,
  };`;

const EDIT = `
  const slider = document.querySelector(".try [type=range]");
  slider.value = slider.max;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  document.querySelectorAll(".try .chip[aria-pressed=false]")[0].click();`;

test("in Firefox the page draws, matches and follows an edit", async ({ baseURL }) => {
  const { firefox, geckodriver = "geckodriver" } = browsers();
  const driver = spawn(geckodriver, ["--port=0"], { stdio: ["ignore", "pipe", "ignore"] });
  try {
    const address = await new Promise((resolve, reject) => {
      driver.on("error", reject).stdout.on("data", (text) => resolve(`${text}`.match(/Listening on (\S+)/)?.[1]));
    });
    const send = async (path: string, body?: object) => {
      const response = await fetch(`http://${address}/${path}`, {
        method: body ? "POST" : "DELETE",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(body),
      });
      const { value } = await response.json();
      expect(response.ok, value?.message).toBe(true);
      return value;
    };
    const options = { binary: firefox, args: ["-headless"], prefs: FIREFOX_PREFS };
    const { sessionId } = await send("session", { capabilities: { alwaysMatch: { "moz:firefoxOptions": options } } });
    const run = (script: string) => send(`session/${sessionId}/execute/sync`, { script, args: [] });
    try {
      await send(`session/${sessionId}/url`, { url: baseURL });
      await expect.poll(() => run(LOOK)).toMatchObject({ drawn: true, table: expect.stringContaining("split") });
      const before = await run(LOOK);
      await run(EDIT);
      await expect.poll(async () => (await run(LOOK)).table).not.toBe(before.table);
    } finally {
      await send(`session/${sessionId}`);
    }
  } finally {
    driver.kill();
  }
});
