// Where things are.
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Tools that several checkouts can share. */
export const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "namesake");
