import { defineConfig } from "@playwright/test";
import { browsers, CHROMIUM_ARGS } from "../../scripts/setup.mjs";

const port = Number(process.env.PORT ?? 4273);
/** A sub-path, since the site must work from any. */
const base = "/course/namesake/";
/** The made-up host of http.spec.ts must not reach a name server. */
const NO_LOOKUP = "--host-resolver-rules=MAP *.test ~NOTFOUND";

export default defineConfig({
  outputDir: "../../target/browser-tests",
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  // Generous, since WebGL runs in software and nothing here measures speed.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: `http://localhost:${port}${base}`,
    viewport: { width: 1280, height: 720 },
    permissions: ["clipboard-read", "clipboard-write"],
    serviceWorkers: "block",
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: browsers().chromium, args: [...CHROMIUM_ARGS, NO_LOOKUP] },
  },
  webServer: {
    // Vite allows one preview to a project, and `npm start` may be running.
    command: `npx vite preview web --bypass-lock --strictPort --port ${port} --base ${base}`,
    cwd: "../..",
    port,
  },
});
