// Errors, notices, progress, and the question of which part to open.
import { cancel, progress } from "../state/engine";
import { choice } from "../state/files";
import { notice } from "../state/store";
import { Dialog, Item } from "../ui/widgets";
import { UnsavedNotice } from "./Unsaved";

export function Messages() {
  const { tone, text, action } = notice.value ?? {};
  const asked = choice.value;
  return (
    <aside class="messages" aria-label="Messages" aria-live="polite">
      {text && (
        <div class={`message ${tone}`} role={tone === "error" ? "alert" : "status"}>
          <p>{text}</p>
          {action && <Item run={action.run}>{action.label}</Item>}
          <button type="button" class="quiet" aria-label="Dismiss" onClick={() => (notice.value = undefined)}>
            ✕
          </button>
        </div>
      )}
      {progress.value !== undefined && (
        <div class="message">
          <label>
            Rebuilding <progress value={progress.value} />
          </label>
          <Item run={cancel}>Cancel</Item>
        </div>
      )}
      <UnsavedNotice />
      {asked && (
        <Dialog title="Choose a part" close={() => asked.choose()}>
          <p>{asked.file} holds several parts.</p>
          <div class="choices">
            {asked.parts.map((part) => (
              <Item run={() => asked.choose(part)}>{part.title}</Item>
            ))}
          </div>
        </Dialog>
      )}
    </aside>
  );
}
