// The menus: what opens, saves or changes the case as a whole.
import { effect, signal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { Side } from "../messages";
import { currentLink, embedded, go, pageUrl } from "../state/address";
import { attempt } from "../state/attempt";
import { copyMarkdown, download, openFiles, startEmpty } from "../state/files";
import { dialog } from "../state/pointer";
import { stored, unsaved, works } from "../state/storage";
import { catalogue, edit, future, past, redo, report, title, undo } from "../state/store";
import { Item, Menu } from "../ui/widgets";
import { Gallery } from "./Gallery";
import { Help } from "./Help";
import { Share } from "./Share";
import { dateOf, Stored } from "./Stored";
import { UnsavedMark } from "./Unsaved";

const THEME_KEY = "namesake.theme.1";
const theme = signal(attempt(() => localStorage.getItem(THEME_KEY)) ?? "");
effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

function switchTheme() {
  const dark = theme.value ? theme.value === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  theme.value = dark ? "light" : "dark";
  attempt(() => localStorage.setItem(THEME_KEY, theme.value));
}

function workItems() {
  const all = works();
  const remark = (id: string) => (unsaved.value.some(({ work }) => work.id === id) ? " · not saved" : "");
  return (
    <>
      {all.length > 0 && <h2>Your work in this browser</h2>}
      {all.map((work) => (
        <Item run={() => go(work.link, work).catch(report)} hint={dateOf(work) + remark(work.id)}>
          {work.title}
        </Item>
      ))}
    </>
  );
}

function OpenMenu() {
  const input = useRef<HTMLInputElement>(null);
  const only = useRef<Side | undefined>(undefined);
  const ask = (side?: Side) => () => {
    only.current = side;
    input.current?.click();
  };
  const chosen = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    openFiles([...(currentTarget.files ?? [])], only.current);
    [currentTarget.value, only.current] = ["", undefined];
  };
  return (
    <>
      <input ref={input} type="file" multiple hidden aria-label="Open a file" onChange={chosen} />
      <Menu label="Open">
        {() => (
          <>
            <Item run={ask()} hint="Macro XML, CATScript, a SolidWorks macro or a case. Two files open as old and new.">
              Open files…
            </Item>
            <Item run={ask("old")}>Replace the old model…</Item>
            <Item run={ask("new")}>Replace the new model…</Item>
            <Item run={startEmpty}>Start an empty model</Item>
            {stored().length > 0 && <Item run={() => (dialog.value = "stored")}>Save or delete stored work…</Item>}
            {workItems()}
          </>
        )}
      </Menu>
    </>
  );
}

const exportItems = () => (
  <>
    <h2>The table</h2>
    <Item run={() => copyMarkdown().catch(report)}>Copy as Markdown</Item>
    <Item run={() => download("csv")}>Save as CSV</Item>
    <Item run={() => download("table-json")}>Save as JSON</Item>
    <h2>The model</h2>
    {catalogue.value?.exports.map(([id, label]) => (
      <Item run={() => download(id)}>{label}</Item>
    ))}
  </>
);

const caseItems = () => (
  <>
    <Item run={() => edit("reset")} hint="Make the new model the same as the old one">
      Reset
    </Item>
    <Item run={() => edit("swap")} hint="The edit runs the other way">
      Swap old and new
    </Item>
    <Item run={() => edit("baseline")} hint="Further edits are matched against the model as it is now">
      Make the new model the baseline
    </Item>
  </>
);

function EmbeddedHeader() {
  const openInFull = async () => window.open(pageUrl(await currentLink()), "_blank", "noopener");
  return (
    <header>
      <h1>{title}</h1>
      <button type="button" class="quiet" onClick={() => openInFull().catch(report)}>
        Open in Namesake ↗
      </button>
    </header>
  );
}

export function Header() {
  const close = () => (dialog.value = undefined);
  if (embedded) return <EmbeddedHeader />;
  return (
    <header>
      <h1>
        <img src="icon.svg" alt="" width="24" height="24" /> Namesake <small>the persistent naming playground</small>
      </h1>
      <UnsavedMark />
      <nav aria-label="Case">
        <button type="button" onClick={() => (dialog.value = "gallery")}>
          Lessons
        </button>
        <OpenMenu />
        <Menu label="Export">{exportItems}</Menu>
        <Menu label="Case">{caseItems}</Menu>
        <div class="joined">
          <button type="button" disabled={past.value.length === 0} onClick={undo}>
            Undo
          </button>
          <button type="button" disabled={future.value.length === 0} onClick={redo}>
            Redo
          </button>
        </div>
        <button type="button" class="primary" onClick={() => (dialog.value = "share")}>
          Share
        </button>
        <button type="button" class="quiet" aria-label="Light or dark" title="Light or dark" onClick={switchTheme}>
          ◐
        </button>
        <button type="button" class="quiet" onClick={() => (dialog.value = "help")}>
          Help
        </button>
      </nav>
      {dialog.value === "gallery" && <Gallery close={close} />}
      {dialog.value === "help" && <Help close={close} />}
      {dialog.value === "share" && <Share close={close} />}
      {dialog.value === "stored" && <Stored close={close} />}
    </header>
  );
}
