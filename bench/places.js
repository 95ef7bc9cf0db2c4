// Autocomplete with a typo: our suggester beside MiniSearch.
import MiniSearch from 'minisearch';
import { Random, Suggester } from '../dist/bench/product.js';
import { placeNames } from './data.js';
import { race } from './timing.js';

const QUERIES = 300;

/** One letter dropped, added, changed or swapped, within the first word. */
function withTypo(random, name) {
  const at = random.whole(1, name.split(' ')[0].length - 2);
  const letter = random.pick([...'abcdefghijklmnopqrstuvwxyz']);
  const typo = random.pick([
    name[at + 1],
    letter + name.slice(at, at + 2),
    letter + name[at + 1],
    name[at + 1] + name[at],
  ]);
  return (name.slice(0, at) + typo + name.slice(at + 2)).toLowerCase();
}

export async function measure(size) {
  const random = new Random(4);
  const names = placeNames(random, size);
  const suggester = new Suggester(
    names.map((name) => ({ location: { name, type: 'city', address: {} }, listings: 0 })),
  );
  const index = new MiniSearch({ fields: ['name'] });
  index.addAll(names.map((name, id) => ({ id, name })));

  const long = names.filter((name) => name.split(' ')[0].length >= 6);
  const cases = Array.from({ length: QUERIES }, () => random.pick(long)).map((meant) => ({
    meant,
    typed: withTypo(random, meant),
  }));
  const contenders = {
    engine: ({ typed }) => suggester.suggest(typed, 5, () => true).map(({ location }) => location.name),
    minisearch: ({ typed }) =>
      index
        .search(typed, { prefix: true, fuzzy: 0.2, combineWith: 'AND' })
        .slice(0, 5)
        .map(({ id }) => names[id]),
  };
  const found = (run) => cases.filter((one) => run(one).includes(one.meant)).length / QUERIES;
  return {
    time: await race(cases, contenders),
    topFive: { engine: found(contenders.engine), minisearch: found(contenders.minisearch) },
  };
}
