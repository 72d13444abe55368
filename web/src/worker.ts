// Runs the core, off the page's thread. It keeps nothing but caches, so it can be ended at any time.
import * as core from "../generated/core";
import type { Model, Problem, Reply, Request, Scene } from "./messages";

const PROGRESS_EVERY_MS = 100;

const reply = (message: Reply, transfer: Transferable[] = []) => postMessage(message, { transfer });
let reported = 0;

function progress(done: number, total: number) {
  if (performance.now() - reported < PROGRESS_EVERY_MS) return;
  reported = performance.now();
  reply({ progress: [done, total] });
}

async function start(module: Pick<typeof core, "Playground"> & { default(): Promise<unknown> }) {
  await module.default();
  return new module.Playground(progress);
}

let playground = start(core);
let hasExchange = false;

async function answer(request: Request): Promise<unknown> {
  const instance = await playground;
  try {
    reported = performance.now();
    return Reflect.apply(instance[request.method], instance, request.args);
  } catch (error) {
    if (hasExchange || !(error as Problem).needs_exchange) throw error;
    // The larger module does all that the small one does, so it takes over.
    playground = start(await import("../generated/exchange"));
    hasExchange = true;
    return answer(request);
  }
}

function meshBuffers({ old, new: next }: Scene) {
  const models = [old.model, next.model].filter((model) => model !== null) as Model[];
  return models.flatMap(({ points, triangles, strokes }) => [points.buffer, triangles.buffer, strokes.buffer]);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  answer(data).then(
    (result) => reply({ result }, data.method === "scene" ? meshBuffers(result as Scene) : []),
    (error) => reply(error instanceof Error ? { crash: error.message } : { problem: error }),
  );
});
