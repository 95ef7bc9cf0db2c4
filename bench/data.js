// Sample data for the benchmarks: made-up homes in made-up towns, the same on every run.
import { appendFileSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { Random, sampleListing } from '../dist/bench/product.js';

export const NOW = Date.parse('2026-06-15T18:00:00Z');
const TODAY = Math.floor(NOW / 86_400_000);

const STARTS = 'b br c ch cl d f fl g gr h j k l m n p pr r s sh st t tr v w wh'.split(' ');
const VOWELS = 'a e i o u a e o ay ee ea ow'.split(' ');
const ENDS = 'n r l s t d m ck nd rt ll'.split(' ');
const SUFFIXES = ['', '', 'ton', 'ville', 'field', 'wood', 'ford', 'dale', 'burg', 'mont'];
const SECOND_WORDS = ['', '', '', ' Park', ' Heights', ' Hills', ' Springs', ' Lake', ' Valley', ' Creek'];
const STATES = 'AZ CA CO FL GA IL MI NC NY OH OR PA TN TX UT WA'.split(' ');

/** Names that sound like places, none twice. */
export function placeNames(random, count) {
  const syllable = () => random.pick(STARTS) + random.pick(VOWELS) + random.pick(ENDS);
  const names = new Set();
  while (names.size < count) {
    const word = syllable() + (random.chance(0.4) ? syllable() : '') + random.pick(SUFFIXES);
    names.add(word[0].toUpperCase() + word.slice(1) + random.pick(SECOND_WORDS));
  }
  return [...names];
}

/** 40 metropolitan areas of 10 towns each. As in life, a few towns hold many of the homes. */
function districts() {
  const random = new Random(1);
  const names = placeNames(random, 5000);
  const all = [];
  for (let metro = 0; metro < 40; metro++) {
    const [lng, lat] = [random.between(-122, -75), random.between(30, 47)];
    const [county, state] = [names.pop(), random.pick(STATES)];
    for (let rank = 1; rank <= 10; rank++) {
      const [city, pricePerSqft] = [names.pop(), random.between(140, 520)];
      const centre = [lng + random.spread() * 0.3, lat + random.spread() * 0.25];
      for (let left = Math.ceil(random.between(8, 40) / rank); left > 0; left--) {
        all.push({
          city,
          county,
          state,
          neighborhood: names.pop(),
          zip: String(10_000 + (all.length >> 1)),
          centre: [centre[0] + random.spread() * 0.06, centre[1] + random.spread() * 0.05],
          pricePerSqft: pricePerSqft * random.between(0.8, 1.25),
        });
      }
    }
  }
  return all;
}

export const DISTRICTS = districts();

/** Towns are mixed through the rows, as they are in a feed. */
export function* listings(count, seed = 2) {
  const random = new Random(seed);
  for (let serial = 0; serial < count; serial++) {
    const district = random.pick(DISTRICTS);
    const point = district.centre.map((degrees) => degrees + random.spread() * 0.012);
    yield sampleListing(random, serial, district, point, TODAY);
  }
}

const COLUMNS =
  'id status price sold_price sold_date list_date beds baths sqft lot_sqft year_built garages hoa_fee address city neighborhood county state zip lat lng property_type amenities description photos agent_id office_id office_name'.split(
    ' ',
  );

export function writeCsv(path, count, seed) {
  writeFileSync(path, `${COLUMNS}\r\n`);
  const rows = [];
  const flush = () => appendFileSync(path, `${Papa.unparse(rows.splice(0))}\r\n`);
  for (const listing of listings(count, seed)) {
    listing.photos = listing.photos.map((photo) => `https://photos.example${photo}`);
    if (rows.push(COLUMNS.map((name) => [listing[name]].flat().join('|'))) === 10_000) flush();
  }
  if (rows.length) flush();
}
