// Writes the static site to web/dist. With --quick the wasm is built as for `npm start`.
import { buildSite } from "./site.mjs";

await buildSite({ quick: process.argv.includes("--quick") });
