import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { problem, type Side } from "../messages";
import { embedded } from "../state/address";
import { sidebarTab } from "../state/pointer";
import { SIDES } from "../state/scene";
import { draft, report } from "../state/store";
import { Tabs } from "../ui/widgets";
import { AddMenu } from "./AddMenu";
import { Features } from "./Features";
import { Lesson } from "./Lesson";

function Xml() {
  const side = useSignal<Side>(draft.peek()?.side ?? "new");
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const mounted = import("./editor").then(({ mount }) => host.current && mount(host.current, side.value));
    mounted.catch(() => report(problem("The XML editor could not be loaded. Reload the page to try again.")));
    return () =>
      void mounted.then(
        (unmount) => unmount?.(),
        () => {},
      );
  }, [side.value]);
  const pending = draft.value;
  return (
    <div class="xml">
      <div class="joined">
        {SIDES.map((it) => (
          <button
            type="button"
            aria-pressed={it === side.value}
            disabled={!!pending && pending.side !== it}
            onClick={() => (side.value = it)}
          >
            {it === "old" ? "Old" : "New"} history
          </button>
        ))}
      </div>
      <div key={side.value} class="editor" ref={host} />
    </div>
  );
}

function DraftProblem() {
  if (!draft.value) return null;
  return (
    <div class="problem" role="alert">
      <p>{draft.value.problem.message} Your text is kept in the XML tab, and the last good model is shown.</p>
      <button type="button" onClick={() => (draft.value = undefined)}>
        Discard that text
      </button>
    </div>
  );
}

export function Sidebar() {
  const showsFeatures = sidebarTab.value === "features";
  return (
    <section class="sidebar" aria-label="Lesson and history" data-tab={sidebarTab}>
      {showsFeatures && <Lesson />}
      {!embedded && (
        <Tabs
          label="History"
          current={sidebarTab}
          tabs={{ features: "Features", xml: "XML" }}
          extra={showsFeatures && <AddMenu />}
        >
          {/* Below the editor, so that the text stays put as errors come and go. */}
          {!showsFeatures && <Xml />}
          <DraftProblem />
          {showsFeatures && <Features />}
        </Tabs>
      )}
    </section>
  );
}
