import { SECURE } from "../state/offline";
import { catalogue } from "../state/store";
import { StatusBadge } from "../ui/badges";
import { Dialog } from "../ui/widgets";
import { type Fate, STATUS } from "../view/palette";

export function Help({ close }: { close(): void }) {
  return (
    <Dialog title="Help" close={close}>
      <p>
        A CAD model is a list of features, and a feature such as a fillet refers to faces and edges. After an edit the
        model is rebuilt from nothing, so those must be found again by name. That is the{" "}
        <b>persistent naming problem</b>. Edit the new model on the left; the table shows where each old name went, and
        selecting a row shows why.
      </p>
      <h3>What became of an old entity</h3>
      <dl>
        {Object.entries(STATUS).map(([status, { meaning }]) => (
          <>
            <dt>
              <StatusBadge status={status as Fate} />
            </dt>
            <dd>{meaning}</dd>
          </>
        ))}
      </dl>
      <h3>Mouse and keys</h3>
      <dl>
        <dt>Turn</dt>
        <dd>Drag, or the arrow keys</dd>
        <dt>Pan</dt>
        <dd>The same with Shift, or drag with the right button or two fingers</dd>
        <dt>Zoom</dt>
        <dd>The wheel, a pinch, or + and −. F fits the model</dd>
        <dt>Table</dt>
        <dd>Up and Down move through the rows</dd>
        <dt>Undo, redo</dt>
        <dd>Ctrl+Z, Ctrl+Shift+Z</dd>
      </dl>
      <h3>Offline use and copying</h3>
      <p>
        After the first visit the site works without a network. That, and copying with a button, need {SECURE}.{" "}
        {!isSecureContext && <b>This page came over plain HTTP, so neither works here.</b>}
      </p>
      <h3>The schemes and their sources</h3>
      <dl>
        {catalogue.value?.schemes.map(({ id, title, summary, source, reading }) => (
          <>
            <dt>{id}</dt>
            <dd>
              <b>{title}.</b> {summary} {reading} <small>{source}</small>
            </dd>
          </>
        ))}
      </dl>
      <p>Everything runs in this browser. No file or link is sent anywhere.</p>
    </Dialog>
  );
}
