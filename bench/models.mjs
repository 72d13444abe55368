// The histories of the benchmark.
import { readdirSync, readFileSync } from "node:fs";
import { unedited } from "./ours.mjs";

const FAMILIES = ["boxes", "cylinders", "shafts", "patterns", "blends"];

function folder(path, prefix = "") {
  const url = new URL(path, import.meta.url);
  const files = readdirSync(url).filter((file) => file.endsWith(".xml"));
  return files.map((file) => ({ name: prefix + file.slice(0, -4), xml: readFileSync(new URL(file, url), "utf8") }));
}

export const large = Object.fromEntries(folder("models/").map(({ name, xml }) => [name, xml]));

/** Each example before its edit. Saving it writes the frame of every sketch, which the peer needs. */
function gallery(playground) {
  const { lessons, models } = playground.catalogue();
  const saved = [...models, ...lessons].map(({ id }) => {
    const { document, view } = playground.openLink(`example/${id}`);
    return { name: id, xml: new TextDecoder().decode(playground.save("xml", unedited(document.old), view).bytes) };
  });
  return saved.filter(({ xml }, index) => saved.findIndex((other) => other.xml === xml) === index);
}

export function groups(playground) {
  return {
    Gallery: gallery(playground),
    Random: FAMILIES.flatMap((family) => folder(`../tests/reference/random-${family}/`, `${family}-`)),
    Large: folder("models/"),
  };
}
