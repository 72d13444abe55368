// All that passes between the page and the worker.
import type * as Core from "../generated/types";

export type * from "../generated/types";

/** In the layout that the viewer takes. The arrays are transferred, not copied. */
export interface Mesh {
  points: Float32Array;
  triangles: Uint32Array;
  strokes: Float32Array;
}

/** The key is `<feature>/<index>` for a reference, and `old:<name>` or `new:<name>` for an entity. */
export type Row = Core.Row & { key: string };

export type Model = Core.ModelView & Mesh;

/** The methods of the wasm class `Playground`. Each throws a `Problem`. */
export interface Calls {
  catalogue(): Core.Catalogue;
  edit(document: Core.Document, edit: Core.Edit, query: Core.Query): Core.Scene;
  show(document: Core.Document, query: Core.Query): Core.Scene;
  compare(document: Core.Document, scheme: string): Core.Comparison;
  /** Opens a link's fragment, or `example/<id>`. */
  openLink(fragment: string): Core.Opened;
  /** One case for each part in the file. */
  openFile(name: string, bytes: Uint8Array): Core.Opened[];
  link(document: Core.Document, view: Core.View): string;
  save(format: string, document: Core.Document, view: Core.View): Core.Saved;
  systems(document: Core.Document, side: Core.Side, step: number, name: string): Core.SystemName[];
}

export interface Request {
  method: keyof Calls;
  args: unknown[];
}

export type Reply =
  | { progress: [done: number, total: number] }
  | { result: unknown }
  | { problem: Core.Problem }
  /** The wasm instance can no longer be trusted. */
  | { crash: string };

export const problem = (message: string): Core.Problem => ({ message, side: null, line: null });
