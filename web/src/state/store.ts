// The case and how it is looked at. Every change becomes one query to the core, whose answer is the next scene.
import { batch, computed, signal } from "@preact/signals";
import type * as M from "../messages";
import { call } from "./engine";
import { entities, held, receive, rows, scene } from "./scene";

export type Camera = [yaw: number, pitch: number, zoom: number, right: number, up: number];
export type Look = Pick<
  M.Query,
  "step" | "focus" | "selection" | "slider" | "overlays" | "reverse" | "lesson" | "lineage"
>;
/** Text that does not parse. It stays in the editor while the page shows the last good model. */
export interface Draft {
  side: M.Side;
  text: string;
  problem: M.Problem;
  /** The name of the file that it came from, if it is to become both models once it is mended. */
  file?: string;
}
export interface Notice {
  tone: "error" | "info";
  text: string;
  action?: { label: string; run(): void };
}

export const HOME: Camera = [30, 28, 1, 0, 0];
const UNDO_DEPTH = 200;
const PLAIN: Look = {
  step: null,
  focus: null,
  selection: null,
  slider: null,
  lesson: null,
  overlays: [],
  reverse: false,
  lineage: false,
};

export const catalogue = signal<M.Catalogue>();
export const doc = signal<M.Document>();
export const look = signal(PLAIN);
export const camera = signal(HOME);
/** The example that the case was opened as. It stops being that example when its old history changes. */
const origin = signal<{ old: string; lesson: M.Lesson | null }>();
const isOriginal = computed(() => origin.value?.old === doc.value?.old);
export const lesson = computed(() => (isOriginal.value && origin.value?.lesson) || null);
export const title = signal("");
export const draft = signal<Draft>();
export const notice = signal<Notice>();
export const past = signal<M.Document[]>([]);
export const future = signal<M.Document[]>([]);
export const busy = signal(false);
export const selectedRow = computed(() => rows.value.find((row) => row.key === look.value.selection));

/** Whether a failed feature has left a side with no solid at all. Its last good picture then stays on show. */
export const isBroken = (side: M.Side) =>
  look.value.step === null && entities[side].value.length === 0 && !!scene.value?.[side].failures.length;

export function report(problem: M.Problem) {
  notice.value = { tone: "error", text: problem.message };
}

/** Asks for a scene. The state changes only if that works, and then all at once, along with `commit`. */
async function show(document: M.Document, edit: M.Edit | null, view: Look, commit?: (next: M.Document) => void) {
  const query = { ...view, lesson: isOriginal.value ? view.lesson : null, held: held() };
  const next = await (edit ? call("edit", document, edit, query) : call("show", document, query));
  batch(() => {
    receive(next, view.reverse);
    commit?.(next.document ?? document);
  });
}

const jobs: { key: unknown; run(): Promise<unknown> }[] = [];

/** Runs jobs in order. One that is still waiting gives way to the next with its key, so stale work is never begun. */
async function enqueue(key: unknown, run: () => Promise<unknown>) {
  if (key !== undefined && jobs.at(-1)?.key === key) jobs.pop();
  jobs.push({ key, run });
  if (busy.value) return;
  busy.value = true;
  for (let job = jobs.shift(); job; job = jobs.shift()) await job.run().catch(report);
  busy.value = false;
}

export function setLook(change: Partial<Look>) {
  look.value = { ...look.value, ...change };
  enqueue("look", async () => doc.value && show(doc.value, null, look.value));
}

export function toggleOverlay(overlay: M.Overlay, on: boolean) {
  const others = look.value.overlays.filter((it) => it !== overlay);
  setLook({ overlays: on ? [...others, overlay] : others });
}

let gesture: { token: object; base: M.Document } | undefined;

/**
 * Edits that share a token are one gesture, such as a drag, and one step to undo. Each applies to the case as it was
 * when the gesture began, so passing through a degenerate shape does no lasting harm.
 */
export function edit(change: M.Edit, token: object = {}, then?: () => void) {
  enqueue(token, async () => {
    if (!doc.value) return;
    const typed = typeof change === "object" && "text" in change ? change.text : undefined;
    const continued = gesture?.token === token ? gesture.base : undefined;
    const base = continued ?? doc.value;
    const file = typed && draft.value?.file;
    try {
      await show(file ? { ...base, old: typed.text, intents: [], note: "" } : base, change, look.value, (next) => {
        if (!continued) past.value = [...past.value.slice(-UNDO_DEPTH), base];
        gesture = { token, base: file ? next : base };
        if (file) title.value = file;
        future.value = [];
        doc.value = next;
        notice.value = undefined;
        if (typed?.side === draft.value?.side) draft.value = undefined;
        then?.();
      });
    } catch (problem) {
      if (!typed) throw problem;
      draft.value = { ...typed, problem: problem as M.Problem, file };
    }
  });
}

function travel(from: typeof past, to: typeof past) {
  enqueue(undefined, async () => {
    const [target, now] = [from.value.at(-1), doc.value];
    if (!target || !now) return;
    await show(target, null, look.value, () => {
      from.value = from.value.slice(0, -1);
      to.value = [...to.value, now];
      doc.value = target;
      gesture = undefined;
    });
  });
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

/** Replaces the case. If that fails, the one before stays. */
export function open({ document, view, overlays, lesson: taught, title: name, warnings }: M.Opened, then?: () => void) {
  const { camera: angles = HOME, ...kept } = view;
  const next: Look = { ...PLAIN, ...kept, lineage: look.value.lineage, overlays };
  return new Promise<void>((resolve, reject) => {
    const commit = () => {
      [doc.value, look.value, title.value] = [document, next, name];
      origin.value = { old: document.old, lesson: taught };
      [past.value, future.value, draft.value, gesture] = [[], [], undefined, undefined];
      camera.value = angles;
      notice.value = warnings.length > 0 ? { tone: "info", text: warnings.join("\n") } : undefined;
      then?.();
    };
    enqueue(undefined, () => show(document, null, next, commit).then(resolve, reject));
  });
}

/** What a link keeps besides the case. */
export function viewpoint(): M.View {
  const { step, selection, slider, reverse, overlays } = look.value;
  const lesson = isOriginal.value ? look.value.lesson : null;
  const rounded = camera.value.map((number) => Math.round(number * 100) / 100) as Camera;
  const set = Object.entries({ step, selection, slider, lesson }).filter(([, value]) => value !== null);
  return { ...Object.fromEntries(set), reverse, overlays, camera: rounded };
}
