import type { Listing } from "../messages";
import { catalogue, lesson } from "../state/store";
import { Dialog } from "../ui/widgets";

export function Gallery({ close }: { close(): void }) {
  const card = ({ id, title, summary }: Listing) => (
    <li key={id}>
      <a href={`#example/${id}`} aria-current={id === lesson.value?.id} onClick={close}>
        <b>{title}</b>
        <span>{summary}</span>
      </a>
    </li>
  );
  return (
    <Dialog title="Lessons and models" close={close}>
      <h3>Lessons</h3>
      <ol class="cards">{catalogue.value?.lessons.map(card)}</ol>
      <h3>Models to try</h3>
      <ul class="cards">{catalogue.value?.models.map(card)}</ul>
    </Dialog>
  );
}
