// Menus, dialogs and tabs, on the browser's own elements, which bring focus handling and Escape with them.
import type { Signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { arrowOf } from "../view/orbit";

interface MenuProps {
  label: string;
  /** In pixels, if the window has room. */
  width?: number;
  children(): ComponentChildren;
}

/** `children` is called when the menu opens. Any button in it closes it. */
export function Menu({ label, width = 300, children }: MenuProps) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [place, setPlace] = useState<Record<string, string>>();
  const toggle = (event: ToggleEvent) => {
    const { left, bottom } = button.current?.getBoundingClientRect() ?? new DOMRect();
    const top = Math.min(bottom + 4, innerHeight - 360);
    const at = { left: `${Math.max(4, Math.min(left, innerWidth - width - 4))}px`, top: `${Math.max(4, top)}px` };
    const size = { width: `${Math.min(width, innerWidth - 8)}px`, maxHeight: `${innerHeight - top - 8}px` };
    setPlace(event.newState === "open" ? { ...at, ...size } : undefined);
  };
  const close = (event: Event) => {
    if ((event.target as Element).closest("button")) (event.currentTarget as HTMLElement).hidePopover();
  };
  return (
    <>
      <button type="button" class="menu-button" ref={button} popovertarget={id}>
        {label}
      </button>
      <div id={id} class="menu" popover="auto" style={place} onBeforeToggle={toggle} onClickCapture={close}>
        {place && children()}
      </div>
    </>
  );
}

export function Item({ run, hint, children }: { run(): unknown; hint?: string; children: ComponentChildren }) {
  return (
    <button type="button" onClick={run}>
      {children} {hint && <small>{hint}</small>}
    </button>
  );
}

export function Dialog({ title, close, children }: { title: string; close(): void; children: ComponentChildren }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={close} closedby="any">
      <div class="heading">
        <h2>{title}</h2>
        <button type="button" class="quiet" aria-label="Close" onClick={() => dialog.current?.close()}>
          ✕
        </button>
      </div>
      {children}
    </dialog>
  );
}

interface TabsProps<T extends string> {
  label: string;
  tabs: Record<T, string>;
  current: Signal<T>;
  /** Controls that stand beside the tabs. */
  extra?: ComponentChildren;
  children: ComponentChildren;
}

export function Tabs<T extends string>({ label, tabs: labels, current, extra, children }: TabsProps<T>) {
  const tabs = Object.entries(labels) as [T, string][];
  const id = useId();
  const step = (event: KeyboardEvent, from: number) => {
    const to = (from + (arrowOf(event)?.[0] ?? 0) + tabs.length) % tabs.length;
    const next = document.getElementById(`${id}-${tabs[to]?.[0]}`);
    if (to === from) return;
    next?.focus();
    next?.click();
  };
  return (
    <>
      <div class="tabbar">
        <div role="tablist" aria-label={label}>
          {tabs.map(([tab, text], index) => (
            <button
              type="button"
              role="tab"
              id={`${id}-${tab}`}
              aria-selected={tab === current.value}
              tabIndex={tab === current.value ? 0 : -1}
              onClick={() => (current.value = tab)}
              onKeyDown={(event) => step(event, index)}
            >
              {text}
            </button>
          ))}
        </div>
        {extra}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll a panel of text. */}
      <div class="tabpanel" role="tabpanel" tabIndex={0} aria-labelledby={`${id}-${current.value}`}>
        {children}
      </div>
    </>
  );
}
