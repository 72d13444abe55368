import { render } from "preact";
import { Header } from "./panels/Header";
import { Messages } from "./panels/Messages";
import { Results } from "./panels/Results";
import { Schemes } from "./panels/Schemes";
import { Sidebar } from "./panels/Sidebar";
import { embedded, saved, saving, start } from "./state/address";
import { keepComparing } from "./state/comparison";
import { upgrade } from "./state/engine";
import { openFiles } from "./state/files";
import { cacheSite, isCached, offlineWarning } from "./state/offline";
import { stopPicking } from "./state/pointer";
import { scene } from "./state/scene";
import { busy, notice, redo, report, title, undo } from "./state/store";
import { Splitters } from "./ui/Splitters";
import { firstPicture, Views } from "./view/Views";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/sidebar.css";
import "./styles/views.css";
import "./styles/results.css";

function App() {
  return (
    <>
      <Header />
      <main data-busy={busy} data-saving={saving} data-saved={saved}>
        {scene.value ? (
          <>
            <Sidebar />
            <Schemes />
            <Views />
            <Results />
            <Splitters />
          </>
        ) : (
          <p class="empty">{notice.value ? "The modeller could not start. Reload to try again." : "Loading…"}</p>
        )}
      </main>
      <Messages />
    </>
  );
}

addEventListener("keydown", (event) => {
  const typing = (event.composedPath()[0] as Element).closest?.("textarea, [type=search], [contenteditable]");
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  if (event.key === "Escape") stopPicking();
  if (typing || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});

const showDropHint = (on: boolean) => document.body.classList.toggle("dropping", on);
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  showDropHint(true);
});
addEventListener("dragleave", (event) => event.relatedTarget || showDropHint(false));
addEventListener("drop", (event) => {
  showDropHint(false);
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});

addEventListener("offline", () => {
  if (!isCached()) notice.value = { tone: "info", text: offlineWarning() };
});
addEventListener("online", () => {
  if (notice.value?.text === offlineWarning()) notice.value = undefined;
});

document.documentElement.classList.toggle("embedded", embedded);
render(<App />, document.getElementById("app") as HTMLElement);
keepComparing();
title.subscribe((name) => {
  if (name) document.title = `${name} · Namesake`;
});
start().catch(report);
// Nothing else is downloaded until the first model shows.
firstPicture.then(() => {
  upgrade();
  cacheSite();
});
