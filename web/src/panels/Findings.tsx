// What aligning the two histories found: the names that mean something else after the edit.
import { scene } from "../state/scene";
import { doc } from "../state/store";

export function Findings() {
  const findings = scene.value?.findings ?? [];
  if (findings.length === 0) return null;
  const heading = doc.value?.scheme === "namesake" ? "Aligned first" : "Unknown to this scheme";
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list scrolls, and the keys must reach it
    <section class="findings" aria-label="What the alignment found" tabIndex={0}>
      <b>{heading}:</b> {findings.join(" ")}
    </section>
  );
}
