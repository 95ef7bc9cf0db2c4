// SQLite in memory, with a covering index made for each query.
import Database from 'libsql';
import { areaTest, boxAround, clusterGrid, mercatorY, mergeNeighbours } from '../../dist/bench/product.js';
import { FORM_FIELDS } from './engine.js';

const INDEXES = [
  'active, city, price, beds, baths, property_type, sqft, year_built',
  'active, lat, lng, y, price',
  ...FORM_FIELDS.map((field) => `active, ${field}`),
];

export function sqliteContender() {
  const db = new Database(':memory:');
  db.exec(
    'CREATE TABLE homes (active, city, price, beds, baths, property_type, sqft, year_built, lat, lng, y, data); BEGIN',
  );
  const statements = new Map();
  const all = (sql, ...values) => {
    if (!statements.has(sql)) statements.set(sql, db.prepare(sql).raw(true));
    return statements.get(sql).all(values);
  };
  const insert = db.prepare(`INSERT INTO homes VALUES (${Array(12).fill('?')})`);

  function where({ cities, low, high, beds }, without) {
    const terms = [
      ['city', 'city IN (?, ?, ?)', cities],
      ['price', 'price BETWEEN ? AND ?', [low, high]],
      ['beds', 'beds >= ?', [beds]],
    ].filter(([field]) => cities && field !== without);
    return [['active = 1', ...terms.map(([, sql]) => sql)].join(' AND '), terms.flatMap((term) => term[2])];
  }
  const prices = (rowids) =>
    rowids.map((rowid) => JSON.parse(all('SELECT data FROM homes WHERE rowid = ?', rowid)[0][0]).price);

  return {
    add(home) {
      const active = +['active', 'coming-soon'].includes(home.status);
      const { city, price, beds, baths, property_type, sqft, year_built, lat, lng } = home;
      const facts = [city, price, beds, baths, property_type, sqft, year_built, lat, lng];
      insert.run([active, ...facts, mercatorY(lat), JSON.stringify(home)]);
    },
    ready() {
      INDEXES.forEach((columns, i) => db.exec(`CREATE INDEX index${i} ON homes (${columns})`));
      db.exec('COMMIT; ANALYZE');
    },
    search(one) {
      const [sql, values] = where(one);
      const from = `FROM homes INDEXED BY index0 WHERE ${sql}`;
      const [[total]] = all(`SELECT count(*) ${from}`, ...values);
      return { total, prices: prices(all(`SELECT rowid ${from} ORDER BY price LIMIT 24`, ...values).flat()) };
    },
    /** The index gives the box, as one JSON text because that crosses into JavaScript fastest. Our own test does the rest. */
    polygon({ ring }) {
      const [west, south, east, north] = boxAround(ring);
      const holds = areaTest([[ring]]);
      const [[rows]] = all(
        'SELECT json_group_array(json_array(lng, lat, price, rowid)) FROM homes INDEXED BY index1 WHERE active = 1 AND lat BETWEEN ? AND ? AND lng BETWEEN ? AND ?',
        ...[south, north, west, east],
      );
      const inside = JSON.parse(rows).filter(([lng, lat]) => holds(lng, lat));
      const top = inside.sort((a, b) => a[2] - b[2]).slice(0, 24);
      return { total: inside.length, prices: prices(top.map((row) => row[3])) };
    },
    clusters({ bbox, zoom }) {
      const grid = clusterGrid(bbox, zoom);
      const cells = all(
        `SELECT count(*), avg(lat), avg(lng), min(lng), min(lat), max(lng), max(lat) FROM homes INDEXED BY index1
         WHERE active = 1 AND lng BETWEEN ?1 AND ?3 AND lat BETWEEN ?2 AND ?4
         GROUP BY CAST(y * ?5 AS INTEGER) * 1000000 + CAST((lng + 180) / 360 * ?5 AS INTEGER)`,
        ...bbox,
        grid.scale,
      ).map(([count, lat, lng, ...bounds]) => ({ count, lat, lng, bounds }));
      return mergeNeighbours(cells, grid).map(({ count }) => count);
    },
    facets: (form) =>
      FORM_FIELDS.map((field, i) => {
        const [sql, values] = where(form, field);
        const from = `FROM homes INDEXED BY index${form.cities ? 0 : i + 2} WHERE ${sql}`;
        const { histogram } = form.buckets[field];
        const groups = all(`SELECT ${field}, count(*) ${from} GROUP BY ${field}`, ...values);
        if (!histogram) return groups.map((group) => group.join(' ')).sort();
        const counts = histogram.map(() => 0);
        for (const [value, count] of groups)
          counts[histogram.findLastIndex(({ from }) => from <= value)] += count;
        return counts;
      }),
  };
}
