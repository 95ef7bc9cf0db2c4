import { catalogueName } from '../listing/fields.js';
import { closest } from '../listing/text.js';
import type { Fail } from './error.js';
import { readValue } from './escapes.js';
import { DAY_KEYS } from './keys.js';
import { readList } from './parse-values.js';
import type { OrderKey } from './query.js';

const MAX_KEYS = 20;
const QUOTED = /^['"‘’“”′″](.*)['"‘’“”′″]$/;

function readField(name: string, fail: Fail): string {
  const key = name.toLowerCase();
  if (!/^[\p{L}\p{N}_.-]+$/u.test(key)) fail(`Cannot sort by "${name}"`);
  return DAY_KEYS.get(key) ?? catalogueName(key) ?? key;
}

function readDirection(text: string, fail: Fail): boolean {
  const direction = readValue(text).toLowerCase();
  if (!/^(asc|desc|)$/.test(direction)) {
    fail('Expected asc or desc', closest(direction.slice(0, 4), ['desc', 'asc']));
  }
  return direction === 'desc';
}

function readKey(raw: string, fail: Fail): OrderKey {
  const ranked = /^field ?\(([^,)]*),([^)]*)\)(.*)$/is.exec(raw);
  if (ranked) {
    const ranking = readList(ranked[2]!, fail).map(
      (value) => value.replace(QUOTED, '$1').trim() || fail('No value'),
    );
    return { field: readField(readValue(ranked[1]!), fail), desc: readDirection(ranked[3]!, fail), ranking };
  }
  const [name = '', ...rest] = readValue(raw)
    .replace(/ ?\( ?\)/, '()')
    .split(' ');
  const field = /^rand(om)?\(\)$/i.test(name) ? 'rand()' : readField(name, fail);
  // Open houses always sort soonest first, and chance has no direction.
  return {
    field,
    desc: readDirection(rest.join(' '), fail) && field !== 'openhouse_dt' && field !== 'rand()',
  };
}

/** Reads `city, FIELD(agent_id,'a','b') desc, price desc`. */
export function parseOrder(raw: string, fail: Fail): OrderKey[] {
  const parts = raw.replace(/[+\s]+/g, ' ').match(/(?:[^,(]+|\([^)]*\)?)+/g) ?? [];
  const keys = parts.map((part) => part.trim()).filter(Boolean);
  if (keys.length > MAX_KEYS) fail(`More than ${MAX_KEYS} sort keys`);
  return keys.length ? keys.map((key) => readKey(key, fail)) : fail('No value');
}
