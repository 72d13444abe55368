// Running and finding programs, in the same way on every system. The commands of npm packages count as programs.
// Importing this installs those packages, if they are missing or older than the lock file.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.mjs";

export { root };
export const isRoot = process.getuid?.() === 0;

/** Ends the script with a message for the user. */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  const line = "npm ci --ignore-scripts --include=dev";
  console.error(`$ ${line}`);
  // On Windows npm is a batch file, which only a shell can start.
  if (spawnSync(line, { cwd: root, shell: true, stdio: ["ignore", 2, 2] }).status !== 0) fail(`Failed: ${line}`);
}
const [{ execa, execaSync }, { default: find }] = [await import("execa"), await import("which")];

const IN_CHECKOUT = { cwd: root, preferLocal: true, localDir: root, reject: false };

function announce(program, args) {
  const line = [program, ...args].join(" ");
  console.error(`$ ${line}`);
  return ({ failed, originalMessage = "" }) => failed && fail(`Failed: ${line}\n${originalMessage}`.trim());
}

/** Runs a program in the checkout, showing its output on standard error, and ends the script if it fails. */
export function run(program, args, options = {}) {
  const check = announce(program, args);
  check(execaSync(program, args, { ...IN_CHECKOUT, stdio: ["inherit", 2, 2], ...options }));
}

/** The same, while other work goes on. */
export async function runInBackground(program, args, options = {}) {
  const check = announce(program, args);
  check(await execa(program, args, { ...IN_CHECKOUT, stdio: ["ignore", 2, 2], ...options }));
}

/** What a program prints, or undefined if it is missing, fails or runs out of time. */
export function output(program, args, options = {}) {
  const { failed, stdout } = execaSync(program, args, { ...IN_CHECKOUT, ...options });
  return failed ? undefined : stdout.trim();
}

/** The path of the first of these programs that exists, each given by its name on PATH or by its full path. */
export function which(...programs) {
  return programs.map((program) => find.sync(program, { nothrow: true })).find(Boolean);
}
