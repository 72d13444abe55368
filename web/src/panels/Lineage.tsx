// A face's sources, splits and merges, drawn downwards with a row for each feature that changed it.
import type { Generation, Lineage } from "../messages";

const [PITCH, GAP, ROW, MARGIN, LETTER] = [110, 6, 52, 8, 5.8];

/** As wide as its words, if its row has the room. The end of a label is what tells it from its neighbours. */
function Box({ label, room }: { label: string; room: number }) {
  const width = Math.max(PITCH - GAP, Math.min(room - GAP, label.length * LETTER + 2 * GAP));
  const most = Math.floor(width / LETTER);
  return (
    <>
      <title>{label}</title>
      <rect x={-width / 2} width={width} height="20" rx="5" />
      <text y="14">{label.length > most ? `…${label.slice(1 - most)}` : label}</text>
    </>
  );
}

function Graph({ side, generations }: { side: string; generations: Generation[] }) {
  const width = Math.max(2.7, ...generations.map(({ faces }) => faces.length)) * PITCH;
  const room = (row: number) => width / (generations[row]?.faces.length ?? 1);
  const x = (row: number, index: number) => (index + 0.5) * room(row);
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
              <Box label={label} room={room(row)} />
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
