import { deepStrictEqual } from 'node:assert';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const ROUNDS = 5;
const WARM_UP_MS = 300;

/**
 * Milliseconds per case for each contender: the median of several rounds over all the cases. Contenders take
 * turns within a round, so a slow moment of the machine falls on all of them.
 */
export async function race(cases, contenders) {
  const entries = Object.entries(contenders).filter(([, run]) => run);
  const pass = async (run) => {
    const start = performance.now();
    for (const one of cases) await run(one);
    return (performance.now() - start) / cases.length;
  };
  for (const [, run] of entries) {
    const until = performance.now() + WARM_UP_MS;
    while (performance.now() < until) await pass(run);
  }
  const times = entries.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, [, run]] of entries.entries()) times[i].push(await pass(run));
  }
  return Object.fromEntries(entries.map(([name], i) => [name, median(times[i])]));
}

/** Stops the run unless every contender gives the first one's answer to every case. */
export async function expectSameAnswers(cases, contenders) {
  const [[first, reference], ...others] = Object.entries(contenders).filter(([, run]) => run);
  for (const one of cases) {
    const expected = await reference(one);
    for (const [name, run] of others) {
      deepStrictEqual(await run(one), expected, `${name} and ${first} differ on ${JSON.stringify(one)}`);
    }
  }
}
