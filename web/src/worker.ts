// Runs the core, off the page's thread. It keeps nothing but caches, so it can be ended at any time.
//
// It starts on a small build of the core, which can only show a case. The full build takes over when it arrives.
// A worker that is told to upgrade before its first request skips the small build.
import * as core from "../generated/core";
import { type Model, problem, type Reply, type Request, type Scene } from "./messages";

const PROGRESS_EVERY_MS = 100;

const reply = (message: Reply, transfer: Transferable[] = []) => postMessage(message, { transfer });
let reported = 0;

function progress(done: number, total: number) {
  if (performance.now() - reported < PROGRESS_EVERY_MS) return;
  reported = performance.now();
  reply({ progress: [done, total] });
}

let playground: Promise<object> | undefined;
let upgrading: Promise<object | undefined> | undefined;

async function loadCore() {
  await core.default();
  return new core.Playground(progress);
}

async function loadFull() {
  const full = await import("../generated/full");
  await full.default();
  playground = Promise.resolve(new full.Playground(progress));
  return playground;
}

/** A download that failed is tried again when it is next needed. */
function upgrade() {
  upgrading ??= loadFull().catch(() => (upgrading = undefined));
  return upgrading;
}

async function answer({ method, args }: Request): Promise<unknown> {
  playground ??= Promise.resolve(upgrading).then((full) => full ?? loadCore());
  const instance = method in (await playground) ? await playground : await upgrade();
  if (!instance) throw problem("The rest of Namesake could not be downloaded. Check the network, and try again.");
  reported = performance.now();
  return Reflect.apply(Reflect.get(instance, method), instance, args);
}

function meshBuffers({ old, new: next }: Scene) {
  const models = [old.model, next.model].filter((model) => model !== null) as Model[];
  return models.flatMap(({ points, triangles, strokes }) => [points.buffer, triangles.buffer, strokes.buffer]);
}

function serve(request: Request) {
  answer(request).then(
    (result) => reply({ result }, ["edit", "show"].includes(request.method) ? meshBuffers(result as Scene) : []),
    (error) => reply(error instanceof Error ? { crash: error.message } : { problem: error }),
  );
}

addEventListener("message", ({ data }: MessageEvent<Request | "upgrade">) => {
  if (data === "upgrade") upgrade();
  else serve(data);
});
