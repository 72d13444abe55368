// A face's splits and merges, drawn downwards with a row for each feature that changed it.
import type { Generation, Lineage } from "../messages";

const [BOX, PITCH, ROW, MARGIN] = [104, 110, 52, 8];

function Graph({ side, generations }: { side: string; generations: Generation[] }) {
  const width = Math.max(2.4, ...generations.map(({ faces }) => faces.length)) * PITCH;
  const x = (row: number, index: number) =>
    width / 2 + (index - ((generations[row]?.faces.length ?? 0) - 1) / 2) * PITCH;
  const y = (row: number) => row * ROW + 3 * MARGIN;
  const story = generations.map(
    ({ feature, faces }) => `after ${feature}: ${faces.map(({ label }) => label).join(", ")}`,
  );
  return (
    <svg
      class="lineage"
      width={width}
      height={generations.length * ROW}
      role="img"
      aria-label={`${side} lineage, ${story.join("; ")}`}
    >
      {generations.map(({ faces }, row) =>
        faces.map(({ parents }, index) =>
          parents.map((parent) => <path d={`M${x(row - 1, parent)},${y(row - 1) + 20}L${x(row, index)},${y(row)}`} />),
        ),
      )}
      {generations.map(({ feature, faces, more }, row) => (
        <>
          <text class="feature" y={y(row) - 5}>
            {feature} {more > 0 && `(and ${more} more)`}
          </text>
          {faces.map(({ label, selected }, index) => (
            <g transform={`translate(${x(row, index)},${y(row)})`} data-selected={selected}>
              <title>{label}</title>
              <rect x={-BOX / 2} width={BOX} height="20" rx="5" />
              <text y="14">{label.length > 19 ? `…${label.slice(-18)}` : label}</text>
            </g>
          ))}
        </>
      ))}
    </svg>
  );
}

export function Lineages({ lineages }: { lineages: Lineage[] }) {
  return lineages.map(({ side, generations }) => (
    <>
      <h3>Through the {side} history</h3>
      <Graph side={side} generations={generations} />
      {generations.length === 1 && <small>No later feature split or merged this.</small>}
    </>
  ));
}
