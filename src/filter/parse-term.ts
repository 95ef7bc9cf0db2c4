import { isIsoDate } from '../listing/calendar.js';
import { catalogueName, fieldType } from '../listing/fields.js';
import type { Position } from '../listing/geo.js';
import type { Fail } from './error.js';
import { readValue } from './escapes.js';
import { DAY_KEYS, SPECIAL_KEYS, splitKey } from './keys.js';
import {
  readChoice,
  readCount,
  readDate,
  readList,
  readNumber,
  readPoints,
  readStatus,
} from './parse-values.js';
import { writeNumber } from './print.js';
import { isOn } from './is-on.js';
import { LIMITS, type MatchOperator, OPEN_HOUSE_DAYS, type Term } from './query.js';

const unique = (values: string[]): string[] => [...new Set(values)];

function readRing(text: string, fail: Fail): Position[] {
  const ring = readPoints(text, fail);
  while (ring.length > 1 && `${ring[0]}` === `${ring.at(-1)}`) ring.pop();
  return ring.length < 3 ? fail('A shape needs three points') : ring;
}

function readSpecial(key: string, raw: string, fail: Fail): Term {
  const text = readValue(raw);
  switch (key) {
    case 'openhouse_dt':
      return {
        kind: 'openhouse',
        when: /^\d/.test(text) ? readCount(text, fail) : readChoice(text, OPEN_HOUSE_DAYS, fail),
      };
    case 'prop_img':
      if (!isOn(text) && !/^(false|off|no|n|0)$/i.test(text)) fail('Expected true or false', 'prop_img:true');
      return { kind: 'photo', required: isOn(text) };
    case 'shapesearch': {
      const rings = text.split(';').flatMap((ring) => (ring.trim() ? [readRing(ring, fail)] : []));
      if (rings.flat().length > LIMITS.points) fail(`More than ${LIMITS.points} points`);
      return rings.length ? { kind: 'shape', rings } : fail('No value');
    }
    case 'radius': {
      const comma = text.lastIndexOf(',');
      const [, amount = '', unit] = /^ ?([\d.e-]+) ?(?:(km)|mi|miles?)?$/i.exec(text.slice(comma + 1)) ?? [];
      const distance = Number(amount);
      const centre =
        comma > 0 && distance > 0 && distance < Infinity && readPoints(text.slice(0, comma), fail);
      if (!centre || centre.length !== 1)
        return fail('Expected "latitude longitude,distance", in miles or km');
      return { kind: 'radius', centre: centre[0]!, distance, unit: unit ? 'km' : 'mi' };
    }
    case 'bounds': {
      const [low, high, more] = readPoints(text, fail);
      if (!low || !high || more || low[1] > high[1]) return fail('Expected "south west,north east"');
      return { kind: 'bounds', box: [...low, ...high] };
    }
    case 'place':
      return { kind: 'place', text: text.replace(/ ?, ?/g, ', ').replace(/ +/g, ' ').trim() };
    case 'location_id':
      return { kind: 'location', ids: unique(readList(raw, fail)) };
    case 'quicklist':
    case 'quicklist_all':
      return { kind: 'quicklist', names: unique(readList(raw, fail)), all: key !== 'quicklist' };
    case 'comps':
      return { kind: 'comps', id: text };
  }
  const [base, suffix] = splitKey(key);
  if (suffix) fail(`${base} takes no _${suffix}`, base);
  const value = readNumber(text, fail);
  return value < 0 ? fail('Expected 0 or more') : { kind: 'comps-bound', name: key.slice(6), value };
}

/** Reads one `key:value` that is a criterion. A field outside the catalogue is left for the backend to judge. */
export function parseTerm(key: string, raw: string, fail: Fail): Term {
  const text = readValue(raw) || fail('No value');
  const [base, suffix] = splitKey(key);
  const ranged = suffix === 'min' || suffix === 'max';
  if (SPECIAL_KEYS.includes(base) && base !== 'keywords') return readSpecial(key, raw, fail);

  const dated = DAY_KEYS.get(base);
  if (dated) {
    if (suffix && !ranged) fail(`${base} takes no _${suffix}`, base);
    if (isIsoDate(text)) fail(`${key} counts days`, `${dated}_${suffix || 'min'}:${text}`);
    const days = base === 'price_drop' ? readCount(text, fail, 1, 30) : readCount(text, fail);
    return { kind: 'days', field: dated, op: suffix === 'min' ? 'min' : 'max', days };
  }

  const field = catalogueName(base) ?? base;
  const type = field === 'keywords' ? 'prose' : fieldType(field);
  const ordered = type === 'number' || type === 'date';
  if (ranged) {
    if (type && !ordered && type !== 'numbered') fail(`${base} is not a number or date`, base);
    const isDate = type ? type === 'date' : /^\d+[-/]\d+[-/]/.test(text);
    return {
      kind: 'range',
      field,
      op: suffix,
      value: isDate ? readDate(text, fail) : readNumber(text, fail),
    };
  }

  const op = (suffix || 'is') as MatchOperator;
  const wholeValues = ordered || field === 'listing_status' || field === 'keywords';
  if (wholeValues && /contains|starts|ends/.test(op)) fail(`${base} takes no _${op}`, base);
  let values = readList(raw, fail);
  if (type === 'number') {
    if (/,0\d\d\b/.test(text)) fail('A comma separates values here', `${key}:${text.replace(/,/g, '')}`);
    values = values.map((value) => writeNumber(readNumber(value, fail)));
  }
  if (type === 'date') values.forEach((value) => readDate(value, fail));
  if (field === 'listing_status') values = values.map((value) => readStatus(value, fail));
  return { kind: 'match', field, op, values: unique(values) };
}
