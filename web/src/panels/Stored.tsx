// The work in this browser's storage, to be saved as files and deleted.
import { useSignal } from "@preact/signals";
import { workId } from "../state/address";
import { downloadWork } from "../state/files";
import { discard, stored, unsaved, type Work } from "../state/storage";
import { Dialog, Item } from "../ui/widgets";

export const dateOf = ({ time }: Work) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

const sizeOf = (work: Work) => `${Math.ceil(JSON.stringify(work).length / 1000).toLocaleString("en")} kB`;

export function Stored({ close }: { close(): void }) {
  const all = useSignal(stored());
  /** Deleting cannot be undone, so it takes a second click, which a double click does not give. */
  const doomed = useSignal<string>();
  const remove = ({ id }: Work, { detail: clicks }: MouseEvent) => {
    if (doomed.value === id && clicks < 2) discard(id);
    [doomed.value, all.value] = [id, stored()];
  };
  return (
    <Dialog title="Your work in this browser" close={close}>
      <p role="status">
        {unsaved.value.length > 0 ? (
          <b>Some work is not saved. Delete cases until there is room for it.</b>
        ) : (
          "All your work is saved."
        )}{" "}
        A case stays here until you delete it, or the browser’s data is cleared.
      </p>
      <ul class="stored">
        {all.value.map((work) => (
          <li key={work.id} aria-label={work.title}>
            <p>
              {work.title}
              <small>
                {dateOf(work)} · {sizeOf(work)}
                {work.id === workId.value && " · open now"}
                {work.draft && " · has XML that cannot be read, which a case file leaves out"}
              </small>
            </p>
            <Item run={() => downloadWork(work)}>Save a case file</Item>
            <button
              type="button"
              data-armed={doomed.value === work.id}
              disabled={work.id === workId.value}
              onClick={(event) => remove(work, event)}
            >
              {doomed.value === work.id ? "Delete for good" : "Delete"}
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
