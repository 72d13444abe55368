import { render } from "preact";
import { Header } from "./panels/Header";
import { Messages } from "./panels/Messages";
import { Results } from "./panels/Results";
import { Schemes } from "./panels/Schemes";
import { Sidebar } from "./panels/Sidebar";
import { embedded, saved, start } from "./state/address";
import { keepComparing } from "./state/comparison";
import { openFiles } from "./state/files";
import { stopPicking } from "./state/pointer";
import { busy, redo, report, scene, undo } from "./state/store";
import { Views } from "./view/Views";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/sidebar.css";
import "./styles/views.css";
import "./styles/results.css";

function App() {
  return (
    <>
      <Header />
      <main data-busy={busy} data-saved={saved}>
        {scene.value ? (
          <>
            <Sidebar />
            <Schemes />
            <Views />
            <Results />
          </>
        ) : (
          <p class="empty">Loading the modeller…</p>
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

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});

document.documentElement.classList.toggle("embedded", embedded);
render(<App />, document.getElementById("app") as HTMLElement);
keepComparing();
// The service worker fetches every extra, so it waits until the first model shows.
start()
  .then(() => navigator.serviceWorker?.register("service-worker.js").catch(() => {}))
  .catch(report);
