// Random listings and filters, each filter with a plain function that says what it means.
import fc from 'fast-check';

export const NOW = '2026-05-06T09:00:00-06:00';
export const clock = { now: () => Date.parse(NOW), timezone: 'America/Denver' };

const CITIES = ['Denver', 'denver', 'Lone Tree', 'Cañon City', 'O’Fallon', "O'Fallon"];
const AMENITIES = ['Pool', 'Spa', 'Gym'];
const AGENTS = ['1', '01', '2'];
const WORDS = ['sunny', 'Café', 'porch', '50%_off'];
const STATUSES = ['active', 'coming-soon', 'under-contract', 'sold', 'active-rental'];

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 5 });
const day = (ago) => new Date(Date.parse('2026-05-06') - ago * 864e5).toISOString().slice(0, 10);
const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').replace('’', "'").toLowerCase();
const some = (choices) => fc.uniqueArray(fc.constantFrom(...choices), { minLength: 1, maxLength: 2 });

export const listing = (id) =>
  fc
    .record(
      {
        status: fc.constantFrom(...STATUSES, 'active', 'active'),
        price: maybe(fc.integer({ min: 1, max: 12 }).map((n) => n * 100_000)),
        beds: maybe(fc.nat(5)),
        baths: maybe(fc.nat(8).map((n) => n / 2)),
        city: maybe(fc.constantFrom(...CITIES)),
        zip: maybe(fc.constantFrom('80202', '80202-1234', '02134')),
        amenities: maybe(some(AMENITIES)),
        description: maybe(some(WORDS).map((words) => words.join(' '))),
        agent_id: maybe(fc.constantFrom(...AGENTS)),
        co_agent_id: maybe(fc.constantFrom(...AGENTS)),
        seller_id: maybe(fc.constantFrom(...AGENTS)),
        list_date: maybe(fc.nat(20).map(day)),
        extra: maybe(fc.nat(5).map((grade) => ({ grade }))),
        photos: maybe(fc.constant(['/a.jpg'])),
        point: maybe(fc.tuple(fc.nat(40), fc.nat(40))),
        openIn: maybe(fc.integer({ min: -2, max: 12 })),
      },
      { noNullPrototype: true },
    )
    .map(({ point, openIn, ...rest }) => ({
      id,
      ...rest,
      ...(rest.status === 'sold' && { sold_price: rest.price }),
      ...(point && { lat: 39.0013 + point[0] / 40, lng: -105.0007 + point[1] / 40 }),
      ...(openIn !== undefined && {
        open_houses: [{ start: `${day(-openIn)}T13:00:00-06:00`, end: `${day(-openIn)}T15:00:00-06:00` }],
      }),
    }));

export const sampleOf = (count, seed) =>
  Array.from({ length: count }, (_, i) => fc.sample(listing(`L${i}`), { seed: seed + i, numRuns: 1 })[0]);

const TEXT_OPS = {
  '': (own, values) => values.some((value) => own.includes(value)),
  _not: (own, values) => !values.some((value) => own.includes(value)),
  _all: (own, values) => values.every((value) => own.includes(value)),
  _contains: (own, values) => values.some((value) => own.some((text) => text.includes(value))),
  _starts: (own, values) => values.some((value) => own.some((text) => text.startsWith(value))),
  _ends: (own, values) => values.some((value) => own.some((text) => text.endsWith(value))),
};

const textTerm = (field, choices, read, ops = Object.keys(TEXT_OPS)) =>
  fc.tuple(fc.constantFrom(...ops), some(choices)).map(([op, values]) => ({
    text: `${field}${op}:${values}`,
    test: (home) => TEXT_OPS[op]([read(home)].flat().filter(Boolean).map(plain), values.map(plain)),
  }));

const numberTerm = (field, number, read) =>
  fc.tuple(fc.constantFrom('', '_not', '_min', '_max'), number).map(([op, n]) => ({
    text: `${field}${op}:${n}`,
    test: (home) =>
      ({ '': read(home) === n, _not: read(home) !== n, _min: read(home) >= n, _max: read(home) <= n })[op],
  }));

function miles(home, lat, lng) {
  const rad = (degrees) => (degrees * Math.PI) / 180;
  const cosine =
    Math.sin(rad(lat)) * Math.sin(rad(home.lat)) +
    Math.cos(rad(lat)) * Math.cos(rad(home.lat)) * Math.cos(rad(lng - home.lng));
  return (Math.acos(cosine) * 6371.0088) / 1.609344;
}

const corner = fc.tuple(fc.nat(10), fc.nat(10)).map(([a, b]) => [39 + a / 10, -105 + b / 10]);
const side = (home, [y1, x1], [y2, x2]) =>
  Math.sign((x2 - x1) * (home.lat - y1) - (y2 - y1) * (home.lng - x1));
const opensOn = (home) => home.open_houses?.[0].start.slice(0, 10);

const term = fc.oneof(
  textTerm('city', [...CITIES, 'tree', 'DEN'], (home) => home.city),
  textTerm('amenities', AMENITIES, (home) => home.amenities),
  textTerm('zip', ['80202', '02134', '2134'], (home) => [home.zip, home.zip?.slice(0, 5)], ['', '_not']),
  textTerm(
    'agent_id',
    AGENTS,
    (home) => [home.agent_id, home.status === 'sold' ? home.seller_id : home.co_agent_id],
    ['', '_not', '_all'],
  ),
  numberTerm(
    'price',
    fc.integer({ min: 1, max: 12 }).map((n) => n * 100_000),
    (home) => home.price,
  ),
  numberTerm('beds', fc.nat(5), (home) => home.beds),
  numberTerm(
    'baths',
    fc.nat(8).map((n) => n / 2),
    (home) => home.baths,
  ),
  numberTerm('grade', fc.nat(5), (home) => home.extra?.grade),
  some(['cafe', 'sunny', '50%_off', 'o_ch']).map((words) => ({
    text: `keywords:${words.join(' ')}`,
    test: (home) => words.every((word) => plain(home.description ?? '').includes(word)),
  })),
  fc.nat(20).map((n) => ({ text: `create_dt:${n}`, test: (home) => home.list_date >= day(n) })),
  fc.nat(20).map((n) => ({ text: `create_dt_min:${n}`, test: (home) => home.list_date < day(n) })),
  fc.nat(12).map((n) => ({
    text: `openhouse_dt:${n}`,
    test: (home) => opensOn(home) >= day(0) && opensOn(home) <= day(-n),
  })),
  fc.constant({ text: 'prop_img:true', test: (home) => !!home.photos }),
  fc.tuple(corner, fc.integer({ min: 1, max: 50 })).map(([[lat, lng], n]) => ({
    text: `radius:${lat} ${lng},${n}`,
    test: (home) => miles(home, lat, lng) <= n,
  })),
  fc.uniqueArray(corner, { minLength: 3, maxLength: 3, selector: String }).map(([a, b, c]) => ({
    text: `shapesearch:${[a, b, c].map((point) => point.join(' '))}`,
    test: (home) => Math.abs(side(home, a, b) + side(home, b, c) + side(home, c, a)) === 3,
  })),
);

const all = (terms) => ({
  text: terms.map(({ text }) => text).join('+'),
  test: (home) => terms.every(({ test }) => test(home)),
});
const bundle = fc
  .array(fc.array(term, { minLength: 1, maxLength: 2 }).map(all), { minLength: 1, maxLength: 3 })
  .map((branches) => ({
    text: `any(${branches.map(({ text }) => text).join('|')})`,
    test: (home) => branches.some(({ test }) => test(home)),
  }));
const status = fc.option(some([...STATUSES, 'any']), { freq: 3 }).map((values) => ({
  text: values ? `listing_status:${values}` : '',
  test: ({ status }) =>
    (values ?? ['active']).some(
      (value) => value === 'any' || value === status || (value === 'active' && status === 'coming-soon'),
    ),
}));

const SORTS = {
  price: (home) => home.price,
  beds: (home) => home.beds,
  city: (home) => home.city && plain(home.city),
  create_dt: (home) => home.list_date,
  grade: (home) => home.extra?.grade,
  "FIELD(agent_id,'2','1')": (home) => ['2', '1'].indexOf(home.agent_id) + 1,
};

/** `{ text, expected(listings) }`, the latter giving ids in order. */
export const search = fc
  .tuple(
    status,
    fc.array(fc.oneof({ weight: 4, arbitrary: term }, { weight: 1, arbitrary: bundle }), { maxLength: 3 }),
    fc.array(fc.tuple(fc.constantFrom(...Object.keys(SORTS)), fc.boolean()), { maxLength: 2 }),
  )
  .map(([first, terms, sorts]) => {
    const { text, test } = all([first, ...terms]);
    const compare = (a, b) => {
      for (const [key, desc] of sorts.length ? sorts : [['create_dt', true]]) {
        const [x, y] = [SORTS[key](a), SORTS[key](b)];
        if (x !== y) return x === undefined ? 1 : y === undefined ? -1 : x < y !== desc ? -1 : 1;
      }
      return a.id < b.id ? -1 : 1;
    };
    return {
      text: text + (sorts.length ? `+order:${sorts.map(([key, desc]) => key + (desc ? ' desc' : ''))}` : ''),
      expected: (listings) =>
        listings
          .filter(test)
          .sort(compare)
          .map(({ id }) => id),
    };
  });
