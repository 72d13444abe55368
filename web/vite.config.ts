import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

/** Writes the service worker, headed by the list of this build's files and a version made from their hashed names. */
const serviceWorker: Plugin = {
  name: "service-worker",
  enforce: "post",
  generateBundle(_, bundle) {
    const files = ["./", "icon.svg", ...Object.keys(bundle).filter((file) => file !== "index.html")].sort();
    const version = createHash("sha256").update(files.join()).digest("hex").slice(0, 16);
    const code = readFileSync(new URL("service-worker.js", import.meta.url), "utf8");
    const source = `const BUILD = ${JSON.stringify({ version, files })};\n${code}`;
    this.emitFile({ type: "asset", fileName: "service-worker.js", source });
  },
};

export default defineConfig({
  // Relative addresses let the site live under any path.
  base: "./",
  plugins: [serviceWorker],
  worker: { format: "es" },
  build: { target: "es2022", assetsInlineLimit: 0, modulePreload: { polyfill: false } },
});
