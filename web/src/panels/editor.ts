// The XML editor. It is large, so the page fetches it only when it is wanted.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { xml } from "@codemirror/lang-xml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { effect, untracked } from "@preact/signals";
import type { Problem, Side } from "../messages";
import { scene } from "../state/scene";
import { busy, doc, draft, edit } from "../state/store";

const fromPage = Annotation.define<true>();

const theme = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "12px" },
    ".cm-content": { caretColor: "var(--text)" },
    ".cm-scroller": { fontFamily: "var(--mono)" },
    ".cm-gutters": { background: "var(--sunken)", color: "var(--faint)", border: "none" },
    ".cm-panels": { background: "var(--sunken)", color: "inherit" },
    ".cm-button, .cm-textfield": { background: "var(--panel)", border: "1px solid var(--line)", fontSize: "inherit" },
    ".cm-tooltip": { background: "var(--panel)", border: "1px solid var(--line)" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.tagName, tags.angleBracket], color: "var(--accent-text)" },
      { tag: [tags.comment, tags.processingInstruction], color: "var(--faint)" },
    ]),
  ),
];

/** The least change that turns one text into the other, so that the cursor and the scroll stay put. */
function difference(before: string, after: string) {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

function mark(view: EditorView, { line, message }: Problem, severity: Diagnostic["severity"]): Diagnostic {
  const { from, to } = view.state.doc.line(Math.min(line ?? 1, view.state.doc.lines));
  return { from, to, message, severity };
}

/** Shows one side's text in `host`, in step with the case, and returns what removes it. */
export function mount(host: HTMLElement, side: Side) {
  const typing = {};
  const text = () => (draft.value?.side === side ? draft.value.text : (doc.value?.[side] ?? ""));
  // In a shadow root CodeMirror styles itself without inline styles, which the content security policy forbids.
  const root = host.attachShadow({ mode: "open" });
  const view = new EditorView({
    parent: root,
    root,
    doc: untracked(text),
    extensions: [
      [
        lineNumbers(),
        lintGutter(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        xml(),
        theme,
      ],
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": `XML of the ${side} history`, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (!docChanged || transactions.some((it) => it.annotation(fromPage))) return;
        // The listener runs inside CodeMirror's update, during which the effect below may not dispatch another.
        queueMicrotask(() => edit({ text: { side, text: state.doc.toString() } }, typing));
      }),
    ],
  });

  const stop = effect(() => {
    if (busy.value) return;
    const changes = difference(view.state.doc.toString(), text().replace(/\r\n?/g, "\n"));
    view.dispatch({ changes, annotations: [fromPage.of(true), Transaction.addToHistory.of(false)] });
    const errors = draft.value?.side === side ? [draft.value.problem] : (scene.value?.[side].failures ?? []);
    const warnings = draft.value ? [] : (scene.value?.warnings.filter((it) => it.side === side) ?? []);
    const marks = [...errors.map((it) => mark(view, it, "error")), ...warnings.map((it) => mark(view, it, "warning"))];
    view.dispatch(setDiagnostics(view.state, marks));
    if (marks[0] && draft.value && !view.hasFocus) {
      view.dispatch({ effects: EditorView.scrollIntoView(marks[0].from, { y: "center" }) });
    }
  });
  return () => {
    stop();
    view.destroy();
  };
}
