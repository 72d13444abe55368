// An empty project outside the checkout, such as a user of the packages has.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { execaSync } from "execa";

/** Without what an outer `npm test` tells its children about the checkout. */
const outside = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config)|INIT_CWD|NODE_TEST)|prefix$/.test(name)),
);

export function emptyProject() {
  const folder = mkdtempSync(join(tmpdir(), "namesake-"));
  after(() => rmSync(folder, { recursive: true }));
  const write = (name, content) => writeFileSync(join(folder, name), content);
  write("package.json", JSON.stringify({ private: true, type: "module" }));

  /** What a program prints. It must succeed. */
  function run(program, args, env = {}) {
    const options = { cwd: folder, maxBuffer: 1 << 28, extendEnv: false, env: { ...outside, ...env } };
    return execaSync(program, args, options).stdout.trim();
  }

  return { folder, write, run };
}
