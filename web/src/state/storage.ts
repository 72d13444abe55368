// The cases that the user has worked on, kept in this browser.
//
// Storage can be forbidden, full or damaged, and none of that may stop the page. Work that it refuses waits in memory,
// and is offered to it again. Only the user deletes work.
import { signal } from "@preact/signals";
import { attempt } from "./attempt";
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

export type Refusal = "full" | "forbidden";

/** One key for each case, so that tabs never overwrite one another's. */
const PREFIX = "namesake.work.1.";

/** The work that storage has refused, newest first. */
export const unsaved = signal<{ work: Work; why: Refusal }[]>([]);

export const newId = () => Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
export const newestFirst = (a: Work, b: Work) => b.time - a.time;

const contentOf = ({ title, link, draft }: Work) => JSON.stringify([title, link, draft]);

function ids() {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

function read(id: string): Work | undefined {
  const work = attempt(() => JSON.parse(localStorage[PREFIX + id]) as Work);
  return typeof work?.link === "string" ? { ...work, id } : undefined;
}

const remove = (id: string) => attempt(() => localStorage.removeItem(PREFIX + id));

function write(work: Work): Refusal | undefined {
  try {
    localStorage.setItem(PREFIX + work.id, JSON.stringify(work));
    return undefined;
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "forbidden";
  }
}

/** What is in storage, newest first. */
export function stored() {
  return ids()
    .flatMap((id) => read(id) ?? [])
    .sort(newestFirst);
}

/** The same with the unsaved work, which takes the place of its older self. */
export function works() {
  const waiting = unsaved.value.map(({ work }) => work);
  return [...waiting, ...stored().filter(({ id }) => !waiting.some((work) => work.id === id))].sort(newestFirst);
}

/** Removes entries that hold no case, and all but the newest of equal ones. Work that is about to change is no copy. */
function freeRoom(changing: string) {
  for (const id of ids()) if (!read(id)) remove(id);
  const seen = new Set<string>();
  for (const work of stored().filter(({ id }) => id !== changing)) {
    if (seen.has(contentOf(work))) remove(work.id);
    seen.add(contentOf(work));
  }
}

function store(work: Work) {
  let why = write(work);
  if (why === "full") {
    freeRoom(work.id);
    why = write(work);
  }
  const there = why && read(work.id);
  return there && contentOf(there) === contentOf(work) ? undefined : why;
}

/** Offers unsaved work to storage again. If another tab has taken it further meanwhile, it is stored as a copy. */
function retried(waiting: typeof unsaved.value) {
  return waiting.flatMap(({ work }) => {
    const isOvertaken = (read(work.id)?.time ?? 0) > work.time;
    const why = store(isOvertaken ? { ...work, id: newId() } : work);
    return why ? { work, why } : [];
  });
}

export function retry() {
  if (unsaved.value.length > 0) unsaved.value = retried(unsaved.value);
}

/** Says whether it could be stored. */
export function keep(work: Work) {
  const why = store(work);
  const others = unsaved.value.filter((it) => it.work.id !== work.id);
  unsaved.value = why ? [{ work, why }, ...others] : retried(others);
  return !why;
}

export function discard(id: string) {
  remove(id);
  retry();
}
