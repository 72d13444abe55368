// Calls the worker, one request at a time, and replaces it when it dies, stalls or is cancelled.
import { signal } from "@preact/signals";
import { type Calls, problem, type Reply, type Request } from "../messages";
import { isCached } from "./offline";

/** How long the worker may go without a sign of life. */
const STALL_MS = 60_000;
/** Work shorter than this shows no progress bar. */
const SLOW_MS = 400;

/** The share done of a long piece of work, while there is one. */
export const progress = signal<number>();

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
let abort: ((why: string) => void) | undefined;
/** On a later visit the full build is already in the cache. */
let upgraded = isCached();

/** Has the worker fetch the full build of the core, now and whenever it is replaced. */
export function upgrade() {
  upgraded = true;
  worker?.postMessage("upgrade");
}

function send(request: Request) {
  if (!worker) {
    worker = new Worker(new URL("../worker.ts", import.meta.url), { type: "module" });
    if (upgraded) upgrade();
  }
  const current = worker;
  let stall = 0;
  const slow = setTimeout(() => (progress.value ??= 0), SLOW_MS);
  return new Promise((resolve, reject) => {
    const stop = (why: string) => {
      current.terminate();
      worker = undefined;
      reject(problem(`${why} Your work is kept as it was before this step.`));
    };
    const watch = () => {
      clearTimeout(stall);
      stall = window.setTimeout(stop, STALL_MS, "The modeller took too long, and was restarted.");
    };
    const crashed = (cause: string) => stop(`The modeller stopped (${cause}), and was restarted.`);
    abort = stop;
    current.onerror = (event) => crashed(event.message || "it could not be loaded");
    current.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("result" in data) resolve(data.result);
      else if ("problem" in data) reject(data.problem);
      else if ("crash" in data) crashed(data.crash);
      else {
        if (progress.value !== undefined) progress.value = data.progress[0] / data.progress[1];
        watch();
      }
    };
    watch();
    current.postMessage(request);
  }).finally(() => {
    clearTimeout(stall);
    clearTimeout(slow);
    abort = undefined;
    progress.value = undefined;
  });
}

/** Rejects with a `Problem`. */
export function call<M extends keyof Calls>(method: M, ...args: Parameters<Calls[M]>) {
  const result = queue.then(() => send({ method, args }));
  queue = result.catch(() => {});
  return result as Promise<ReturnType<Calls[M]>>;
}

export const cancel = () => abort?.("Cancelled.");
