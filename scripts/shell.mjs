// Running and finding programs.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const isRoot = process.getuid?.() === 0;

/** Ends the script with a message for the user. */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** Runs a program in the checkout, showing its output on standard error, and ends the script if it fails. */
export function run(program, args, options = {}) {
  const line = [program, ...args].join(" ");
  console.error(`$ ${line}`);
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ["inherit", 2, 2], ...options });
  if (status !== 0) fail(`Failed: ${line}${error ? `\n${error.message}` : ""}`);
}

/** The same, while other work goes on. */
export function runInBackground(program, args, options = {}) {
  const line = [program, ...args].join(" ");
  console.error(`$ ${line}`);
  const child = spawn(program, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  child.on("error", (error) => fail(`Failed: ${line}\n${error.message}`));
  return new Promise((done) => child.on("exit", (status) => (status === 0 ? done() : fail(`Failed: ${line}`))));
}

/** What a program prints, or undefined if it is missing, fails or runs out of time. */
export function output(program, args, options = {}) {
  const { status, stdout } = spawnSync(program, args, { cwd: root, encoding: "utf8", ...options });
  return status === 0 ? stdout.trim() : undefined;
}

/** The path of a command of an installed npm package. */
export const npmCommand = (command) => join(root, "node_modules/.bin", command);

export const npx = (command, args, options) => run(npmCommand(command), args, options);

/** The path of the first of these programs that exists, each given by its name on PATH or by its full path. */
export function which(...programs) {
  const folders = ["", ...(process.env.PATH ?? "").split(delimiter)];
  return programs.flatMap((program) => folders.map((folder) => join(folder || "/", program))).find(existsSync);
}
