// The public functions. They turn options into calls of the wasm, and free what it allocates.
import * as core from "./core.js";
import type { Comparison, ErrorKind, Example, Format, Matching, Model, ReadError, Scheme, Warning } from "./types.js";

export type * from "./types.js";

/**
 * The content of macro XML, a CATScript, a SolidWorks macro or a case file; a share link; or `example/ID`.
 * Give a file as bytes, so that its encoding is detected.
 */
export type Input = string | Uint8Array | ArrayBuffer;

/** The part before and after an edit, or one input that records both, as a case file and a link do. */
export type Edit = Input | readonly [old: Input, edited: Input];

export interface ReadOptions {
  /** Which part of an assembly, by name or by number from 1. */
  part?: string | number;
  /** Is told whatever was in doubt, and whatever a format cannot express. The default is `console.warn`. */
  onWarning?: (warning: Warning) => void;
}

export interface CompareOptions extends ReadOptions {
  /** Values that the schemes' sources leave open, by the ids that {@link schemes} lists. */
  settings?: Readonly<Record<string, number>>;
}

export interface MatchOptions extends CompareOptions {
  /** An id from {@link schemes}. The default is the case's own, or `namesake`. */
  scheme?: string;
}

export interface LinkOptions extends MatchOptions {
  /** The address of the playground. The default is that of `npm start`. */
  base?: string;
}

/** A written file. */
export interface Output {
  /** UTF-8, except for `stl` and `glb`. */
  bytes: Uint8Array;
  /** Whether no feature failed when the part was built. */
  complete: boolean;
}

/** Why an input could not be read. A feature that cannot be built is no error: the model reports it. */
export class NamesakeError extends Error {
  override readonly name = "NamesakeError";
  readonly kind: ErrorKind;
  /** The line of the input, from 1, if the fault has one. */
  readonly line: number | null;

  constructor(fault: ReadError) {
    super(placed(fault));
    this.kind = fault.kind;
    this.line = fault.line;
  }
}

/** Builds a part and names every face, edge and vertex. Of an edit, it builds the part as it is afterwards. */
export function replay(input: Input, options: ReadOptions = {}): Model {
  return inSession(options, (session) => session.part(input).replay());
}

/** Matches every name of the part before an edit to the part after it. */
export function match(edit: Edit, options: MatchOptions = {}): Matching {
  return inSession(options, (session) => session.edit(edit).matchNames());
}

/** Carries the references across an edit under every scheme. */
export function compare(edit: Edit, options: CompareOptions = {}): Comparison {
  return inSession(options, (session) => session.edit(edit).compare());
}

/** Writes a part for another CAD system, or as a mesh. */
export function convert(input: Input, format: Format, options: ReadOptions = {}): Output {
  return inSession(options, (session) => {
    const output = session.own(session.document(input).write(String(format), options.part?.toString()));
    session.warn(output.warnings);
    return { bytes: output.bytes, complete: output.complete };
  });
}

/** A link that opens a part or an edit in the playground. All of the case is in the link, and it is an {@link Input}. */
export function link(edit: Edit, options: LinkOptions = {}): string {
  return inSession(options, (session) => session.edit(edit).link(String(options.base ?? "http://localhost:4173/")));
}

/** Every naming scheme. The first is the default. */
export function schemes(): Scheme[] {
  return core.schemes();
}

/** Every built-in example. Each is the {@link Input} `example/ID`. */
export function examples(): Example[] {
  return core.examples();
}

/** The wasm objects of one call. */
class Session {
  readonly owned: { free(): void }[] = [];

  constructor(private readonly options: MatchOptions) {}

  own<T extends { free(): void }>(object: T): T {
    this.owned.push(object);
    return object;
  }

  warn(warnings: Warning[]): void {
    const { onWarning = (warning) => console.warn(`namesake: ${placed(warning)}`) } = this.options;
    for (const warning of warnings) onWarning(warning);
  }

  document(input: Input): core.Document {
    const document = this.own(new core.Document(bytesOf(input)));
    this.warn(document.warnings());
    return document;
  }

  part(input: Input): core.Case {
    return this.own(this.document(input).case(this.options.part?.toString()));
  }

  edit(edit: Edit): core.Case {
    const { scheme, settings = {} } = this.options;
    const whole = this.part(isPair(edit) ? edit[0] : edit);
    if (isPair(edit)) whole.editTo(this.part(edit[1]));
    if (scheme !== undefined) whole.setScheme(String(scheme));
    for (const [id, value] of Object.entries(settings)) whole.setSetting(id, value);
    return whole;
  }
}

function inSession<T>(options: MatchOptions, work: (session: Session) => T): T {
  if (typeof options !== "object" || ArrayBuffer.isView(options) || options instanceof ArrayBuffer) {
    throw new TypeError("the options must be an object; give an edit's two inputs as an array, [old, edited]");
  }
  const session = new Session(options);
  try {
    return work(session);
  } catch (thrown) {
    throw isFault(thrown) ? new NamesakeError(thrown) : thrown;
  } finally {
    for (const object of session.owned) object.free();
  }
}

function isPair(edit: Edit): edit is readonly [Input, Input] {
  return Array.isArray(edit) && edit.length === 2;
}

function isFault(thrown: unknown): thrown is ReadError {
  return typeof thrown === "object" && thrown !== null && "kind" in thrown && !(thrown instanceof Error);
}

function bytesOf(input: Input): Uint8Array {
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError("an input must be a string, a Uint8Array or an ArrayBuffer");
}

function placed({ line, message }: Warning): string {
  return line === null ? message : `line ${line}: ${message}`;
}
