// npm runs this when it installs the repository from a git URL, or packs it. Either needs the package built.
// It also runs it after `npm install` in a checkout, which should not have to wait for that.
import { relative } from "node:path";
import { root } from "./paths.mjs";

const { npm_command: command, INIT_CWD: startedIn = root } = process.env;
const inCheckout = !relative(root, startedIn).startsWith("..");
if (!inCheckout || !["install", "ci"].includes(command)) await import("./package.mjs");
