// The entry for bundlers and browsers. The glue names its wasm by `new URL`, which bundlers take for an asset.
import init from "./core.js";

await init();

export * from "./index.js";
