// The card above the history: a lesson, or the note and slider that came with a link.
import { go } from "../state/address";
import { scene } from "../state/scene";
import { catalogue, doc, lesson, report, title } from "../state/store";
import { Slider } from "../ui/Slider";
import { SchemeButton, Settings } from "./Schemes";

function Pager({ id }: { id: string }) {
  const lessons = catalogue.value?.lessons ?? [];
  const at = lessons.findIndex((it) => it.id === id);
  const link = (index: number, label: string) =>
    lessons[index] && <a href={`#example/${lessons[index].id}`}>{label}</a>;
  return (
    <nav class="pager" aria-label="Lessons">
      <span>
        Lesson {at + 1} of {lessons.length}
      </span>
      <button type="button" class="link" onClick={() => go(`example/${id}`).catch(report)}>
        Restart
      </button>
      {link(at - 1, "‹ Back")}
      {link(at + 1, "Next ›")}
    </nav>
  );
}

export function Lesson() {
  const taught = lesson.value;
  const field = scene.value?.slider;
  const note = doc.value?.note;
  return (
    <article class="lesson" key={taught?.id}>
      {taught && <Pager id={taught.id} />}
      <h2>{title}</h2>
      {note && <p class="note">{note}</p>}
      {!taught && !note && (
        <small>
          Edit a feature below. The old model stays as it is, and the table shows where each of its names went.
        </small>
      )}
      {taught?.text.map((paragraph) => (
        <p>{paragraph}</p>
      ))}
      {(field || taught) && (
        <div class="try">
          {taught && (
            <p>
              <b>Try it.</b> {taught.task}
            </p>
          )}
          {field && <Slider field={field.id === taught?.slider?.parameter ? { ...field, ...taught.slider } : field} />}
          {!field && <Settings />}
          {taught && taught.schemes.length > 1 && (
            <div class="chips">
              {taught.schemes.map((id) => (
                <SchemeButton id={id} />
              ))}
            </div>
          )}
        </div>
      )}
      {taught && (
        <details>
          <summary>{taught.question}</summary>
          <p>{taught.answer}</p>
        </details>
      )}
      {taught?.sources.map(([text, href]) => (
        <small>
          {href ? (
            <a href={href} target="_blank" rel="noreferrer">
              {text}
            </a>
          ) : (
            text
          )}
        </small>
      ))}
    </article>
  );
}
