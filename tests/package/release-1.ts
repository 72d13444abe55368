// A program that uses the whole interface of release 1 of the package. It is frozen: if it stops compiling or passing, a
// user's program has too, and it is the package that must change.
//
// Later releases may add schemes, examples, formats and fields, and reword what is for people, so none of that is fixed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type * as N from "namesake";
import { compare, convert, examples, link, match, NamesakeError, replay, schemes } from "namesake";

/** A block of 40 × 30 × 10. A slot of 10 × 4 runs across its top, and the front edge left of that has a fillet of 2. */
const BLOCK = readFileSync("slotted-block.xml", "utf8");
const VOLUME = 12_000 - 1_200 - 15 * (4 - Math.PI);
const TOP = "Pad1,0,-2,0,0,0,ExtrudeFeature";
const BOTTOM = "Pad1,0,-1,0,0,0,ExtrudeFeature:0,0:0;0";
const FRONT = "Pad1,Sketch1,Line1,0,0,0,ExtrudeFeature:0,0:0;0";
const LEFT = "Pad1,Sketch1,Line4,0,0,0,ExtrudeFeature:0,0:0;0";
const [OLD_EDGE, NEW_EDGE] = [`${TOP}:2,2:0;0#${FRONT}`, `${TOP}:0,0:0;0#${FRONT}#2,2`];

/** The slot stops short, and no longer splits the top. */
const shortened: N.Edit = [BLOCK, BLOCK.replaceAll(">35<", ">20<")];
/** The slot takes all that lay left of it, and with that the filleted edge. */
const widened: N.Edit = [BLOCK, BLOCK.replaceAll(">15<", ">-5<")];

const SCHEMES = `namesake mun-han transcad catia solidworks point index geometry kripac capoyleas wu agbodan rappoport
  farjana`.split(/\s+/);
const SETTINGS = { overlap: "mun-han", "global-frame": "mun-han", "turn-uv": "wu" };
const EXAMPLES = `the-problem half-a-fillet basic-names splits merges loops patterns frames face-matching edge-matching
  vertex-matching ambiguity psi-and-osi point-names naming-mapping overhang inserted-cut hidden-face l-block gas-spring
  y-model k2 k3 k4 k5 k6`.split(/\s+/);

// The types. Each line fails to compile if a field is gone, has another type, or has become `any`.
type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
type Has<T, Fields> = { [K in keyof Fields]-?: K extends keyof T ? Same<T[K], Fields[K]> : false }[keyof Fields];
type Point = [number, number, number];
type Answer = { new: string[]; candidates: string[]; status: N.Status; reason: string };
type Placed = { line: number | null; message: string };
type Reading = { part?: string | number; onWarning?: (warning: N.Warning) => void };
type Settings = { settings?: Readonly<Record<string, number>> };
type AllTrue<Checks extends true[]> = Checks;

export type Frozen = AllTrue<
  [
    Has<N.Model, { volume: number; faces: N.Face[]; edges: N.Edge[]; vertices: N.Vertex[]; features: N.Feature[] }>,
    Has<N.Face, { name: string; area: number; centroid: Point }>,
    Has<N.Edge, { name: string; length: number; centroid: Point }>,
    Has<N.Vertex, { name: string; point: Point }>,
    Has<N.Feature, { name: string; status: N.FeatureStatus; message: string }>,
    Has<N.Matching, { scheme: string; old: N.Model; new: N.Model; rows: N.Row[]; references: N.Reference[] }>,
    Has<N.Row, Answer & { kind: N.EntityKind; old: string | null }>,
    Has<N.Reference, Answer & { feature: string; old: string; verdict: N.Verdict | null }>,
    Has<N.Comparison, { schemes: N.SchemeResult[] }>,
    Has<N.SchemeResult, { scheme: string; references: N.Reference[]; volume: number; failed: string[] }>,
    Has<N.Scheme, { id: string; title: string; summary: string; source: string; settings: string[] }>,
    Has<N.Example, { id: string; title: string; summary: string }>,
    Has<N.Output, { bytes: Uint8Array; complete: boolean }>,
    Has<N.Warning, Placed>,
    Has<N.ReadError, Placed & { kind: N.ErrorKind }>,
    Has<NamesakeError, Placed & { kind: N.ErrorKind; name: "NamesakeError" }>,
    Has<N.ReadOptions, Reading>,
    Has<N.CompareOptions, Reading & Settings>,
    Has<N.MatchOptions, Reading & Settings & { scheme?: string }>,
    Has<N.LinkOptions, Reading & Settings & { scheme?: string; base?: string }>,
    Same<ReturnType<typeof replay>, N.Model>,
    Same<ReturnType<typeof match>, N.Matching>,
    Same<ReturnType<typeof compare>, N.Comparison>,
    Same<ReturnType<typeof convert>, N.Output>,
    Same<ReturnType<typeof link>, string>,
    Same<ReturnType<typeof schemes>, N.Scheme[]>,
    Same<ReturnType<typeof examples>, N.Example[]>,
  ]
>;

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const quiet: N.ReadOptions = { onWarning() {} };

function found<T>(items: T[], fields: Partial<T>): T {
  const item = items.find((it) => Object.entries(fields).every(([key, value]) => it[key as keyof T] === value));
  return item ?? assert.fail(`nothing has ${JSON.stringify(fields)}`);
}

function assertNear(actual: number[], wanted: number[]) {
  const isNear = wanted.every((value, at) => Math.abs(value - (actual[at] ?? Number.NaN)) < 1e-3);
  assert.ok(isNear, `${actual} is not ${wanted}`);
}

// These switches have no default, so a new member of their unions leaves a path that returns nothing.
function fitsItsStatus({ status, old, new: names }: N.Row): boolean {
  switch (status) {
    case "same":
      return names.length === 1 && names[0] === old;
    case "renamed":
      return names.length === 1 && names[0] !== old;
    case "split":
      return names.length > 1;
    case "merged":
    case "new":
      return names.length === 1;
    case "deleted":
    case "ambiguous":
      return names.length === 0;
  }
}

function entitiesOf(model: N.Model, kind: N.EntityKind): { name: string }[] {
  switch (kind) {
    case "face":
      return model.faces;
    case "edge":
      return model.edges;
    case "vertex":
      return model.vertices;
  }
}

/** An edit, and the intent for its fillet, that earn a verdict. */
function earning(verdict: N.Verdict): [N.Edit, string[]] {
  switch (verdict) {
    case "right":
      return [shortened, [NEW_EDGE]];
    case "flagged":
      return [widened, [`${BOTTOM}#${FRONT}`]];
    case "incomplete":
      return [shortened, [NEW_EDGE, `${BOTTOM}#${FRONT}`]];
    case "wrong":
      return [shortened, [`${BOTTOM}#${FRONT}`]];
  }
}

const CHECKS: Record<string, () => void> = {
  "a model is named and measured, from text or bytes"() {
    const bytes = new TextEncoder().encode(BLOCK);
    for (const input of [BLOCK, bytes, bytes.buffer, Buffer.from(BLOCK, "utf16le")] satisfies N.Input[]) {
      const { volume, faces, edges, vertices } = replay(input);
      assert.deepEqual([faces.length, edges.length, vertices.length], [11, 27, 18]);
      const face = found(faces, { name: BOTTOM });
      const edge = found(edges, { name: `${BOTTOM}#${FRONT}` });
      assertNear([volume, face.area, ...face.centroid], [VOLUME, 1200, 20, 15, 0]);
      assertNear([edge.length, ...edge.centroid], [40, 20, 0, 0]);
      assertNear(found(vertices, { name: `${BOTTOM}#${FRONT}#${LEFT}` }).point, [0, 0, 0]);
    }
  },

  "a feature says what became of it"() {
    const suppressed = BLOCK.replace(/^.*Reference5.*\n.*/m, "<NAMESAKE_Suppressed>$&</NAMESAKE_Suppressed>");
    const cutMisses = BLOCK.replaceAll(">15<", ">115<").replaceAll(">25<", ">125<").replace(":2,2:", ":0,0:");
    const cases: [N.Input, string, N.FeatureStatus][] = [
      [BLOCK, "Fillet1", "ok"],
      [cutMisses, "Slot1", "warning"],
      [link(widened), "Fillet1", "failed"],
      [suppressed, "Fillet1", "suppressed"],
    ];
    for (const [input, name, status] of cases) {
      const { message } = found(replay(input).features, { name, status });
      assert.equal(message === "", status === "ok" || status === "suppressed");
      assert.equal(convert(input, "xml", quiet).complete, status !== "failed");
    }
  },

  "names and references are carried across an edit"() {
    const { scheme, old, new: edited, rows, references } = match(shortened);
    assert.equal(scheme, "namesake");
    assertNear([old.volume, edited.volume], [VOLUME, VOLUME + 400]);
    assert.deepEqual(found(rows, { kind: "face", old: `${TOP}:2,2:0;0`, status: "merged" }).new, [`${TOP}:0,0:0;0`]);
    const fillet = found(references, { feature: "Fillet1", old: OLD_EDGE, status: "renamed", verdict: null });
    assert.deepEqual([fillet.new, fillet.candidates, fillet.reason.length > 0], [[NEW_EDGE], [], true]);
  },

  "every status keeps its meaning under every scheme"() {
    const lengthened: N.Edit = [convert(link(shortened), "xml", quiet).bytes, BLOCK];
    const seen = new Set<N.Status>();
    for (const edit of [shortened, widened, lengthened]) {
      for (const scheme of SCHEMES) {
        const matching = match(edit, { scheme });
        assert.equal(matching.scheme, scheme);
        for (const row of matching.rows) {
          assert.ok(fitsItsStatus(row) && row.reason.length > 0, JSON.stringify(row));
          assert.equal(row.candidates.length > 0, row.status === "ambiguous");
          assert.equal(row.old === null, row.status === "new");
          if (row.old !== null) found(entitiesOf(matching.old, row.kind), { name: row.old });
          seen.add(row.status);
        }
      }
    }
    assert.equal(seen.size, 7);
  },

  "a verdict scores the answer against the intent"() {
    for (const verdict of ["right", "flagged", "incomplete", "wrong"] as const) {
      const [edit, intended] = earning(verdict);
      const file = JSON.parse(text(convert(link(edit), "case").bytes));
      const intents = [{ feature: "Fillet1", old: OLD_EDGE, new: intended }];
      const { references } = match(JSON.stringify({ ...file, intents }));
      assert.equal(found(references, { feature: "Fillet1" }).verdict, verdict);
    }
  },

  "a comparison has each scheme's own answers"() {
    const settings = { overlap: 0.25 };
    const results = compare(widened, { settings }).schemes;
    assert.deepEqual(
      results.map(({ scheme }) => scheme),
      schemes().map(({ id }) => id),
    );
    assert.deepEqual(results[0]?.failed, ["Fillet1"]);
    for (const { scheme, references, volume, failed } of results) {
      const alone = match(widened, { scheme, settings });
      const failures = alone.new.features.filter(({ status }) => status === "failed").map(({ name }) => name);
      assert.deepEqual([references, volume, failed], [alone.references, alone.new.volume, failures]);
    }
  },

  "every released scheme, setting and example is still there"() {
    assert.equal(schemes()[0]?.id, "namesake");
    for (const id of SCHEMES) {
      const { title, summary, source } = found(schemes(), { id });
      assert.ok(title && summary && source, id);
    }
    for (const [setting, id] of Object.entries(SETTINGS)) {
      assert.ok(found(schemes(), { id }).settings.includes(setting), setting);
      const file = convert(link(shortened, { settings: { [setting]: 1 } }), "case");
      assert.equal(JSON.parse(text(file.bytes)).settings[setting], 1);
    }
    for (const id of EXAMPLES) {
      const { title, summary } = found(examples(), { id });
      assert.ok(title && summary && replay(`example/${id}`).volume > 0, id);
    }
  },

  "a link holds the edit and its scheme"() {
    const url = link(shortened, { scheme: "mun-han", base: "https://example.org/" });
    assert.ok(url.startsWith("https://example.org/#case/"), url);
    assert.ok(link(BLOCK).startsWith("http://localhost:4173/#case/"));
    assert.deepEqual(match(url), match(shortened, { scheme: "mun-han" }));
  },

  "every format is written"() {
    const written = (format: N.Format) => convert(BLOCK, format, quiet).bytes;
    for (const format of ["xml", "case", "catscript", "solidworks"] as const) {
      assertNear([replay(written(format), quiet).volume], [VOLUME]);
    }
    assert.match(text(written("step")), /^ISO-10303-21;/);
    assert.match(text(written("express")), /END_SCHEMA;/);
    assert.equal(JSON.parse(text(written("gltf"))).asset.version, "2.0");
    assert.match(text(written("glb")), /^glTF/);
    const stl = Buffer.from(written("stl"));
    assert.equal(stl.length, 84 + 50 * stl.readUInt32LE(80));
  },

  "every function takes a part of an assembly, by name or number"() {
    const commands = BLOCK.replace(/<\?.*|<\/?MACRO_PARAMETRICS>/g, "");
    const part = (name: string, body: string) =>
      `<Part><ParentName>Pair</ParentName><PartName>${name}</PartName>${body}</Part>`;
    const deep = part("Deep", commands.replace("<start_depth>4<", "<start_depth>5<"));
    const assembly = `<MACRO_PARAMETRICS>${part("Long", commands)}${deep}</MACRO_PARAMETRICS>`;
    for (const options of [{ part: "Deep" }, { part: 2 }]) {
      const volumes = [
        replay(assembly, options).volume,
        match(assembly, options).new.volume,
        found(compare(assembly, options).schemes, { scheme: "namesake" }).volume,
        replay(convert(assembly, "xml", options).bytes).volume,
        replay(link(assembly, options)).volume,
      ];
      assertNear(volumes, Array(5).fill(VOLUME - 300));
    }
  },

  "every function tells of doubts, or else the console does"() {
    const doubtful = BLOCK.replace("<radius>2<", "<radius>1,5<");
    const toCase = (input: N.Input, options: N.ReadOptions) => convert(input, "case", options);
    for (const call of [replay, match, compare, link, toCase]) {
      const warnings: N.Warning[] = [];
      call(doubtful, { onWarning: (warning) => warnings.push(warning) });
      assert.match(found(warnings, { line: 24 }).message, /\w/);
    }
    const [warn, lines] = [console.warn, [] as string[]];
    console.warn = (line) => lines.push(line);
    replay(doubtful);
    console.warn = warn;
    assert.match(lines.join(), /line 24/);
  },

  "a fault is thrown with its kind and line"() {
    const cut = link(shortened).slice(0, -20);
    const faults: [() => unknown, N.ErrorKind, number | null][] = [
      [() => replay(BLOCK.replace("<radius>2<", "<radius>two<")), "malformed", 24],
      [() => replay("a shopping list"), "unknown-format", null],
      [() => replay(`<MACRO_PARAMETRICS>${"<a>".repeat(100_000)}`), "limit", 1],
      [() => replay(cut), "cut-link", null],
      [() => replay(cut + "A".repeat(20)), "damaged-link", null],
      [() => replay("#case/999/1/A"), "newer-version", null],
      [() => replay("example/no-such-example"), "not-found", null],
      [() => match(shortened, { scheme: "no-such-scheme" }), "not-found", null],
      [() => compare(shortened, { settings: { overlap: -1 } }), "malformed", null],
    ];
    for (const [call, kind, line] of faults) {
      assert.throws(call, NamesakeError);
      assert.throws(call, { name: "NamesakeError", kind, line });
    }
    for (const kind of ["unsupported", "needs-exchange", "cancelled"] satisfies N.ErrorKind[]) {
      const error: Error = new NamesakeError({ kind, line: 3, message: "why" });
      assert.ok(error instanceof NamesakeError && error instanceof Error);
      assert.deepEqual([error.kind, error.line, error.message], [kind, 3, "line 3: why"]);
    }
    // @ts-expect-error: an input is text or bytes
    assert.throws(() => replay(7), TypeError);
    // @ts-expect-error: there is no such format
    assert.throws(() => convert(BLOCK, "no-such-format"), { kind: "not-found" });
  },
};

for (const [name, check] of Object.entries(CHECKS)) {
  check();
  console.log(`ok: ${name}`);
}
