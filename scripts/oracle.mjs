// Compares the command with OpenCascade on generated models. See tests/oracle/README.md.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cache } from "./paths.mjs";
import { fail, output, root, run, which } from "./shell.mjs";

const isWindows = process.platform === "win32";
const folder = join(root, "tests/oracle");
const requirements = join(folder, "requirements.txt");

function systemPython() {
  const isRecent = (path) => output(path, ["-c", "import sys; print(sys.version_info >= (3, 11))"]) === "True";
  const found = ["python3", "python"].map((name) => which(name)).find((path) => path && isRecent(path));
  return found ?? fail("The oracle needs Python 3.11 or later, with its venv module.");
}

/** The Python of an environment that holds the pinned packages. Each list of them has an environment of its own. */
function pinnedPython() {
  const digest = createHash("sha256").update(readFileSync(requirements)).digest("hex").slice(0, 12);
  const venv = join(cache, `oracle-${digest}`);
  const python = join(venv, isWindows ? "Scripts/python.exe" : "bin/python");
  const finished = join(venv, "installed");
  if (existsSync(finished) && output(python, ["--version"])) return python;
  run(systemPython(), ["-m", "venv", "--clear", venv]);
  run(python, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement", requirements]);
  writeFileSync(finished, "");
  return python;
}

/** Built as for the tests, which is soon done and fast enough. */
function builtCommand() {
  run("cargo", ["build", "--locked", "-p", "namesake-cli"]);
  const { target_directory } = JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version=1"]));
  return join(target_directory, "debug", isWindows ? "namesake.exe" : "namesake");
}

const args = process.argv.slice(2);
const python = pinnedPython();
if (!args.some((arg) => /^(--command|--help|-h)\b/.test(arg))) args.push("--command", builtCommand());
run(python, ["-B", join(folder, "main.py"), ...args], { stdio: "inherit" });
