// Writes the static site to web/dist. With --quick the wasm is built incrementally and not optimised.
import { npx } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

await buildWasm({ quick: process.argv.includes("--quick") });
npx("vite", ["build", "web"]);
