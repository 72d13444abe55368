// Says that storage has refused some work, and offers other ways to keep it.
import { effect, signal } from "@preact/signals";
import { go, workId } from "../state/address";
import { download } from "../state/files";
import { dialog } from "../state/pointer";
import { type Refusal, stored, unsaved } from "../state/storage";
import { draft, report } from "../state/store";
import { Item } from "../ui/widgets";

const REASON: Record<Refusal, string> = {
  full: "This browser’s storage is full.",
  forbidden: "This browser does not let the page store anything.",
};

/** The notice can be folded into its mark in the header. It unfolds for the next failure. */
const folded = signal(false);
effect(() => {
  if (unsaved.value.length === 0) folded.value = false;
});

export function UnsavedMark() {
  if (unsaved.value.length === 0) return null;
  return (
    <button type="button" class="unsaved" aria-expanded={!folded.value} onClick={() => (folded.value = !folded.value)}>
      Not saved
    </button>
  );
}

export function UnsavedNotice() {
  const open = unsaved.value.find(({ work }) => work.id === workId.value);
  const shown = open ?? unsaved.value[0];
  if (!shown || folded.value) return null;
  const { work, why } = shown;
  const others = unsaved.value.length - 1;
  return (
    <div class="message unsaved" role="alert">
      <div>
        <p>
          <b>{open ? "Your work" : `“${work.title}”`} is not saved.</b> {REASON[why]} Keep a link or a case file before
          you close this tab.
          {open && draft.value && " Neither holds XML that cannot be read, so copy that from the editor."}
          {others > 0 && ` Open lists ${others} more that ${others > 1 ? "are" : "is"} not saved.`}
        </p>
        <div class="choices">
          {open ? (
            <>
              <Item run={() => (dialog.value = "share")}>Copy the link</Item>
              <Item run={() => download("case")}>Save a case file</Item>
            </>
          ) : (
            <Item run={() => go(work.link, work).catch(report)}>Go back to it</Item>
          )}
          {why === "full" && stored().length > 0 && <Item run={() => (dialog.value = "stored")}>Make room…</Item>}
        </div>
      </div>
      <button type="button" class="quiet" aria-label="Hide" onClick={() => (folded.value = true)}>
        ✕
      </button>
    </div>
  );
}
