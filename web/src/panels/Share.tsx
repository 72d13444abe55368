// Opening this dialog copies the link, so sharing takes one click.
import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { currentLink, pageUrl } from "../state/address";
import { copy, download } from "../state/files";
import { doc, edit, report } from "../state/store";
import { Dialog } from "../ui/widgets";

/** Past this, some mail and chat programs cut a link. */
const LONG_LINK = 8000;

export function Share({ close }: { close(): void }) {
  const fragment = useSignal("");
  const status = useSignal("");
  const typing = useRef({});
  const boxes = { Link: useRef<HTMLInputElement>(null), "Embed code": useRef<HTMLInputElement>(null) };
  const copyText = async (text: string, what: keyof typeof boxes) => {
    const refusal = await copy(text);
    status.value = refusal ? `${refusal} Copy the ${what.toLowerCase()} from its box.` : `${what} copied.`;
    // The box is selected once its text is drawn.
    if (refusal) requestAnimationFrame(() => boxes[what].current?.focus());
  };
  useEffect(() => {
    currentLink().then((link) => {
      const first = !fragment.value;
      fragment.value = link;
      if (first) return copyText(pageUrl(link), "Link");
      status.value = "The link has changed. Copy it again.";
    }, report);
  }, [doc.value]);

  const url = pageUrl(fragment.value);
  const frame = `<iframe src="${pageUrl(fragment.value, "?embed")}" title="Namesake" width="100%" height="600"></iframe>`;
  const box = (label: keyof typeof boxes, text: string) => (
    <div class="copybox">
      <label>
        {label}{" "}
        <input
          ref={boxes[label]}
          readOnly
          value={fragment.value && text}
          onFocus={(event) => event.currentTarget.select()}
        />
      </label>
      <button type="button" onClick={() => copyText(text, label)}>
        Copy <span class="unseen">{label}</span>
      </button>
    </div>
  );
  return (
    <Dialog title="Share this case" close={close}>
      <p role="status">
        <b>{status}</b> It holds both histories, the scheme, the selection, the camera and your note.
      </p>
      {box("Link", url)}
      {url.length > LONG_LINK && (
        <p>
          This link has {url.length.toLocaleString("en")} characters, and some programs will cut it.{" "}
          <button type="button" onClick={() => download("case")}>
            Save a case file
          </button>
        </p>
      )}
      <label class="stacked">
        Note
        <textarea
          rows={4}
          placeholder="What should the reader try, or notice?"
          defaultValue={doc.peek()?.note}
          onInput={(event) => edit({ note: event.currentTarget.value }, typing.current)}
        />
      </label>
      {box("Embed code", frame)}
    </Dialog>
  );
}
