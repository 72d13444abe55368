// The menu of new features, and the picking that each starts.
import type { Recipe, Target } from "../messages";
import { focusOn, startPicking } from "../state/pointer";
import { features } from "../state/scene";
import { catalogue, draft, look, setLook } from "../state/store";
import { Item, Menu } from "../ui/widgets";

const NOTHING = { prompt: "", takes: [], least: 0, most: 0 };

/** The feature goes in at the step on show. */
function add({ label, wanted }: Recipe) {
  const { step } = look.value;
  const before = features.value.map(({ name }) => name);
  const done = () => {
    const added = features.value.filter(({ name }) => !before.includes(name));
    if (step !== null) setLook({ step: step + added.length });
    for (const { name, sketch } of added.slice(-1)) focusOn(name, sketch);
  };
  const ask = (at: number, earlier: Target[]) => {
    const make = (chosen: Target[]) => {
      const picks = [...earlier, ...chosen];
      if (at + 1 >= wanted.length) return { add: { recipe: label, picks, at: step } };
      ask(at + 1, picks);
    };
    const title = wanted.length > 1 ? `${label}, ${at + 1} of ${wanted.length}.` : `${label}.`;
    startPicking({ ...(wanted[at] ?? NOTHING), title, step, make, done });
  };
  ask(0, []);
}

export function AddMenu() {
  const groups = () => (
    <div class="recipes">
      {catalogue.value?.recipes.map(({ title, recipes }) => (
        <section aria-label={title}>
          <h2>{title}</h2>
          {recipes.map((recipe) => (
            <Item run={() => add(recipe)}>{recipe.label}</Item>
          ))}
        </section>
      ))}
    </div>
  );
  return draft.value ? null : (
    <Menu label="Add feature" width={620}>
      {groups}
    </Menu>
  );
}
