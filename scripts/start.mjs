// Builds the site and serves it on this machine. With --tuned the wasm is built as for `npm run build`.
// Other arguments go to Vite, such as --port.
import { join } from "node:path";
import { root, run } from "./shell.mjs";
import { buildSite } from "./site.mjs";

const args = process.argv.slice(2);
// A folder of its own, so that a build or a test can run while this serves.
const outDir = join(root, "target/site");
await buildSite({ quick: !args.includes("--tuned"), outDir });
const rest = args.filter((arg) => !["--quick", "--tuned"].includes(arg));
run("vite", ["preview", "web", "--outDir", outDir, ...rest], { stdio: "inherit" });
