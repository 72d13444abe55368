// Every scheme on this edit. Without a recorded intent it shows only who agrees with whom.
import { comparison, comparisonFresh } from "../state/comparison";
import { doc, edit } from "../state/store";
import { Label, StatusBadge, VerdictBadge } from "../ui/badges";
import { fate } from "../view/palette";

/** References on which the schemes differ come first, and only so many fit. */
const COLUMNS = 6;

export function Compare() {
  const schemes = comparison.value;
  if (!schemes) return <p class="empty">Running every scheme…</p>;
  const camps = (column: number) => [...new Set(schemes.map(({ answers }) => answers[column]?.names))];
  const disputed = (column: number) => camps(column).length > 1;
  const all = [...(schemes[0]?.answers.entries() ?? [])];
  const columns = all.toSorted(([a], [b]) => Number(disputed(b)) - Number(disputed(a))).slice(0, COLUMNS);
  return (
    <div class="scroller">
      <table class="compare" aria-label="Scheme comparison" aria-busy={!comparisonFresh.value}>
        <thead>
          <tr>
            <th scope="col">Scheme</th>
            {columns.map(([column, { feature }]) => (
              <th scope="col">
                {feature} {disputed(column) ? "(schemes disagree)" : "(all agree)"}
              </th>
            ))}
            <th scope="col">Entities found</th>
          </tr>
        </thead>
        <tbody>
          {schemes.map(({ scheme, answers, found, total }) => (
            <tr key={scheme} data-selected={scheme === doc.value?.scheme}>
              <th scope="row">
                <button type="button" class="link" onClick={() => edit({ scheme })}>
                  {scheme}
                </button>
              </th>
              {columns.map(([column]) => {
                const answer = answers[column];
                return (
                  <td>
                    {answer && disputed(column) && (
                      <b class="camp">{String.fromCharCode(65 + camps(column).indexOf(answer.names))}</b>
                    )}
                    <VerdictBadge verdict={answer?.verdict} />
                    {answer?.labels.length === 0 && <StatusBadge status={fate(answer)} />}
                    {answer?.labels.map((label) => (
                      <Label text={label} />
                    ))}
                  </td>
                );
              })}
              <td>
                {found} of {total}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="footnote">
        Schemes with the same letter give the same answer. Right and wrong are judged only against a recorded intent,
        and an entity that is found may still be the wrong one.
        {all.length > COLUMNS && ` ${all.length - COLUMNS} more references are not shown.`}
      </p>
    </div>
  );
}
