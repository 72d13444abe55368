// Runs a command with the wasm toolchain, such as `node scripts/with-wasm.mjs cargo check --target wasm32-unknown-unknown`.
import { wasmToolchain } from "./setup.mjs";
import { run } from "./shell.mjs";

const [program, ...args] = process.argv.slice(2);
run(program, args, { env: wasmToolchain() });
