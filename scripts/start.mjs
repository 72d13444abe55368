// Builds the site and serves it on this machine. Other arguments than --quick go to Vite, such as --port.
import "./build.mjs";
import { npx } from "./shell.mjs";

const args = process.argv.slice(2).filter((arg) => arg !== "--quick");
npx("vite", ["preview", "web", ...args], { stdio: "inherit" });
