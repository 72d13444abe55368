// The cases that the user has worked on, kept in this browser.
import type { Draft } from "./store";

export interface Work {
  id: string;
  title: string;
  /** Milliseconds since 1970. */
  time: number;
  /** A share link's fragment, which has a version of its own. */
  link: string;
  draft?: Draft;
}

/** One key for each case, so that tabs never overwrite one another's. */
const PREFIX = "namesake.work.1.";
const KEPT = 200;

/** Storage can be forbidden, full or damaged, and none of that may stop the page. */
export function attempt<T>(action: () => T) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function works(): Work[] {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  const all = keys.map((key) => attempt(() => JSON.parse(localStorage[key]) as Work));
  return all.filter((work): work is Work => typeof work?.link === "string").sort((a, b) => b.time - a.time);
}

/** Says whether it could be stored. */
export function keep(work: Work) {
  return attempt(() => {
    localStorage.setItem(PREFIX + work.id, JSON.stringify(work));
    for (const { id } of works().slice(KEPT)) localStorage.removeItem(PREFIX + id);
    return true;
  });
}
