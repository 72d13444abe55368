// Times pieces of work in turn, so that whatever else the machine is doing slows them alike.

const ROUNDS = { least: 3, most: 25 };
/** Milliseconds for each piece of work, after which no more rounds than the least are started. */
const BUDGET = 400;
/** Work that takes longer than this many milliseconds is timed only once: its noise is small beside it. */
const SLOW = 10_000;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, it) => sum + Math.log(it), 0) / numbers.length);

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median milliseconds of each function, after one round to warm up. */
export function medians(...works) {
  const first = works.map(timed);
  const times = works.map(() => []);
  const spent = () => times.flat().reduce((sum, it) => sum + it, 0);
  for (let round = 0; round < ROUNDS.least || (round < ROUNDS.most && spent() < BUDGET * works.length); round++) {
    for (const [index, work] of works.entries()) if (first[index] < SLOW) times[index].push(timed(work));
  }
  return times.map((own, index) => median(own) ?? first[index]);
}
