// Keeps the address bar, the browser's history and its storage in step with the case.
//
// Opening a case makes a history entry. So does the first edit of an example or a link, which leaves the original one
// step back, and starts a new piece of work in storage: nothing that is opened can overwrite earlier work.
// Work that storage refuses rides in its history entry, so that a reload still knows it as work.
import { computed, signal } from "@preact/signals";
import type { Document, Opened, Problem } from "../messages";
import { call } from "./engine";
import { keep, newestFirst, newId, retry, unsaved, type Work, works } from "./storage";
import { camera, catalogue, doc, draft, look, notice, open, report, title, viewpoint } from "./store";

const PAUSE_MS = 200;

export const embedded = new URLSearchParams(location.search).has("embed");
/** Whether a change has yet to be written. */
export const saving = signal(false);
/** Whether the address and the storage hold the latest state. */
export const saved = computed(() => !saving.value && unsaved.value.length === 0);
/** The id of the work in storage, once there is one. */
export const workId = signal<string>();

/** The case as it was opened, until it is edited. */
let untouched: Document | undefined;
let timer = 0;
/** Counts the cases opened, so that a late link is not written over another case's address. */
let opened = 0;

export const pageUrl = (fragment: string, query = "") => `${location.origin}${location.pathname}${query}#${fragment}`;

export function currentLink() {
  return doc.value ? call("link", doc.value, viewpoint()) : Promise.resolve("");
}

/** With `leaving`, the address already belongs to the next case, and only storage is written. */
async function save(leaving = false) {
  clearTimeout(timer);
  if (!saving.value || (doc.value === untouched && !draft.value && !workId.value)) {
    saving.value = false;
    return;
  }
  const [during, mine, isNew] = [opened, timer, !workId.value];
  workId.value ??= newId();
  const about = { id: workId.value, title: title.value, time: Date.now(), draft: draft.value };
  const work = { ...about, link: await currentLink() };
  const isKept = embedded || keep(work);
  if (leaving || during !== opened) return;
  const state = { workId: work.id, unsaved: isKept ? undefined : work };
  history[isNew && untouched ? "pushState" : "replaceState"](state, "", `#${work.link}`);
  saving.value = mine !== timer;
}

async function enter(next: Opened, work?: Work) {
  await open(next, () => {
    opened += 1;
    [untouched, workId.value] = [next.document, work?.id];
    if (work) [title.value, draft.value] = [work.title, work.draft];
  });
}

/** Opens a case that has no address yet, such as a file. */
export async function openCase(next: Opened) {
  await save();
  await open(next, () => {
    opened += 1;
    [untouched, workId.value] = [undefined, undefined];
    history.pushState(null, "");
  });
}

export async function go(fragment: string, work?: Work) {
  await save();
  await enter(await call("openLink", fragment), work);
  history.pushState({ workId: workId.value }, "", `#${fragment}`);
}

/** Opens what the address names; or, for a bare address, the latest work or the first lesson. */
async function follow() {
  const named = location.hash.slice(1);
  opened += 1;
  await save(true);
  const first = `example/${catalogue.value?.lessons[0]?.id}`;
  const all = embedded ? [] : works();
  const versions = all.filter(({ id }) => id === history.state?.workId).concat(history.state?.unsaved ?? []);
  const work = named || doc.value ? versions.sort(newestFirst)[0] : all[0];
  // Another tab may have taken the same work further; this one then goes on from its own address, as a copy.
  const mine = !named || work?.link === named ? work : undefined;
  const fragment = named || (mine?.link ?? first);
  try {
    await enter(await call("openLink", fragment), mine);
    if (named) return;
    history.replaceState({ workId: workId.value }, "", `#${fragment}`);
    const action = { label: "Go to the first lesson", run: () => go(first).catch(report) };
    if (mine) notice.value = { tone: "info", text: "This is where you left off.", action };
  } catch (problem) {
    if (!doc.value) await enter(await call("openLink", first));
    report(problem as Problem);
  }
}

let opening: Promise<void> | undefined;
/** Opens the first case, once. Whatever the user opens meanwhile must wait for this, or it would be replaced. */
export const start = () => (opening ??= begin());

async function begin() {
  catalogue.value = await call("catalogue");
  addEventListener("popstate", () => follow().catch(report));
  // Another tab may have made room, or the user may have changed the browser's settings.
  for (const event of ["storage", "focus"]) addEventListener(event, retry);
  await follow();
  // A lone change is saved at once, and a run of them, such as a drag, when it pauses.
  let changedAt = -Infinity;
  const changed = () => {
    const wait = performance.now() - changedAt > PAUSE_MS ? 0 : PAUSE_MS;
    changedAt = performance.now();
    saving.value = true;
    clearTimeout(timer);
    timer = window.setTimeout(() => save().catch(report), wait);
  };
  for (const state of [doc, draft, look, camera]) state.subscribe(changed);
}
