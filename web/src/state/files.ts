// Files in, and files and text out.
import { signal } from "@preact/signals";
import { type Opened, type Problem, problem, type Side } from "../messages";
import { openCase, start } from "./address";
import { call } from "./engine";
import { SECURE } from "./offline";
import { sidebarTab } from "./pointer";
import type { Work } from "./storage";
import { catalogue, doc, draft, notice, report, title, viewpoint } from "./store";

/** The parts of a file that has several, while the user chooses one. */
export const choice = signal<{ file: string; parts: Opened[]; choose(part?: Opened): void }>();

/** Without a side, the file is to be both models. */
async function read(file: File, side?: Side) {
  // One byte past the limit is enough for the core to refuse the file in its own words.
  const bytes = new Uint8Array(await file.slice(0, (catalogue.value?.text_limit ?? 0) + 1).arrayBuffer());
  const parts = await call("openFile", file.name, bytes).catch((cause: Problem) => {
    const text = new TextDecoder().decode(bytes);
    if (cause.line && text.trimStart().startsWith("<") && !draft.value) {
      draft.value = { side: side ?? "new", text, problem: cause, file: side ? undefined : file.name };
      sidebarTab.value = "xml";
    }
    throw problem(`${file.name}: ${cause.message}`);
  });
  if (parts.length === 1) return parts[0];
  const part = await new Promise<Opened | undefined>((choose) => {
    choice.value = { file: file.name, parts, choose };
  });
  choice.value = undefined;
  return part;
}

/** Of two files, the one that is called old or before, or else the first by name, is the old one. */
function oldFirst(files: File[]) {
  const age = ({ name }: File) => Number(/new|after/i.test(name)) - Number(/(^|[^a-z])old|before/i.test(name));
  return files.toSorted((a, b) => age(a) - age(b) || a.name.localeCompare(b.name, "en", { numeric: true }));
}

async function combine(files: File[], only?: Side): Promise<Opened | undefined> {
  const [first, second, third] = oldFirst(files);
  if (third || (second && only)) throw problem("Open one file, or two: the old model and the new one.");
  const one = first && (await read(first, only ?? (second && "old")));
  if (one && only && doc.value) {
    return { ...one, document: { ...doc.value, [only]: one.document.new, intents: [] } };
  }
  if (!one || !second) return one;
  const two = await read(second, "new");
  if (!two) return undefined;
  const document = { ...one.document, old: one.document.new, new: two.document.new };
  return { ...one, document, title: `${one.title} → ${two.title}`, warnings: [...one.warnings, ...two.warnings] };
}

/** Opens files as a new case, or with `only` as one side of this case. */
export function openFiles(files: File[], only?: Side) {
  start()
    .then(() => combine(files, only))
    .then((opened) => opened && openCase(opened))
    .catch(report);
}

export const startEmpty = () => openFiles([new File(["<MACRO_PARAMETRICS/>"], "Untitled")]);

async function written(format: string) {
  if (!doc.value) throw problem("There is no case to save yet.");
  return call("save", format, doc.value, viewpoint());
}

/** Gives a file to the browser, and says so, followed by any remarks. */
function handOver(
  stem: string,
  { extension, bytes, warnings }: Awaited<ReturnType<typeof written>>,
  ...remarks: string[]
) {
  const name = `${stem.replace(/[^\p{L}\p{N}]+/gu, "-")}.${extension}`;
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  notice.value = { tone: "info", text: [`Saved ${name}.`, ...remarks, ...warnings].join("\n") };
}

export function download(format: string) {
  return written(format)
    .then((file) => handOver(title.value, file))
    .catch(report);
}

/** Saves stored work as a case file, without opening it. */
export function downloadWork(work: Work) {
  return call("openLink", work.link)
    .then((opened) => call("save", "case", opened.document, opened.view))
    .then((file) => handOver(work.title, file))
    .catch(report);
}

/** Gives the reason if it fails. */
export async function copy(text: string) {
  try {
    await navigator.clipboard.writeText(text);
    return undefined;
  } catch {
    return isSecureContext ? "This browser did not allow copying." : `Copying needs ${SECURE}.`;
  }
}

export async function copyMarkdown() {
  const file = await written("markdown");
  const refusal = await copy(new TextDecoder().decode(file.bytes));
  if (refusal) handOver(title.value, file, `${refusal} The table is in that file instead.`);
  else notice.value = { tone: "info", text: "Copied the table as Markdown." };
}
