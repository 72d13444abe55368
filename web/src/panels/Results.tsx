// The lower half of the page: the tables, and the inspector beside them.
import { resultsTab } from "../state/comparison";
import { Tabs } from "../ui/widgets";
import { Compare } from "./Compare";
import { Findings } from "./Findings";
import { Inspector } from "./Inspector";
import { Filters, Table } from "./Table";

export function Results() {
  const names = resultsTab.value === "names";
  return (
    <>
      <section class="results" aria-label="Results">
        <Tabs
          label="Results"
          current={resultsTab}
          tabs={{ names: "Names", compare: "Compare schemes" }}
          extra={names && <Filters />}
        >
          {names && <Findings />}
          {names ? <Table /> : <Compare />}
        </Tabs>
      </section>
      <Inspector />
    </>
  );
}
