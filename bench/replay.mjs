// Full replay: ours against the peer's, on each history.
import { groups } from "./models.mjs";
import { instance, locate, size } from "./ours.mjs";
import * as peer from "./peer.mjs";
import { plan } from "./plan.mjs";
import { geometricMean, medians } from "./timing.mjs";

/** The share by which two volumes may differ, as in the reference tests. */
const SAME_VOLUME = 0.003;

/** `wanted` picks the models by name. */
export async function measureReplay(wanted) {
  const { playground, replay } = await instance();
  const rows = [];
  for (const [group, models] of Object.entries(groups(playground))) {
    for (const { name, xml } of models.filter(({ name }) => wanted.test(name))) {
      const model = replay(xml);
      const [steps, diagonal] = [plan(xml, (before, entity) => locate(replay(before), entity)), size(model)];
      let built;
      const [ours, theirs] = medians(
        () => replay(xml),
        () => (built = peer.build(steps, diagonal)),
      );
      const volume = peer.volume(built);
      if (!(Math.abs(model.volume / volume - 1) <= SAME_VOLUME)) {
        throw new Error(`${name}: our volume is ${model.volume}, and the peer's is ${volume}.`);
      }
      const row = { group, name, ours, theirs, ratio: theirs / ours };
      const cells = [
        name,
        model.triangles.length / 3,
        built.triangles,
        ...[ours, theirs, row.ratio].map((it) => it.toFixed(1)),
      ];
      if (rows.length === 0)
        console.log("| Model | Our triangles | Peer's | Our ms | Peer's | Ratio |\n|---|--:|--:|--:|--:|--:|");
      console.log(`| ${cells.join(" | ")} |`);
      rows.push(row);
    }
  }
  const mean = (rows) => geometricMean(rows.map((row) => row.ratio));
  const names = [...new Set(rows.map((row) => row.group))];
  const byGroup = names.map((name) => [name, mean(rows.filter((row) => row.group === name))]);
  return { count: rows.length, mean: mean(rows), byGroup, worst: rows.toSorted((a, b) => a.ratio - b.ratio)[0] };
}
