import { FIELD_NAMES, type FieldName } from '../listing/fields.js';
import { writeValue } from './escapes.js';
import { dayKey, DISPLAY_OPTIONS } from './keys.js';
import type { OrderKey, Query, Term } from './query.js';

export const writeNumber = (number: number): string => String(number).replace('+', '');

const writePoint = ([lng, lat]: number[]): string => `${lat} ${lng}`;

/** One term as text. `enclosed` says that it stands inside `any(…)`. */
export function formatTerm(term: Term, enclosed = false): string {
  const list = (values: string[]): string => values.map((value) => writeValue(value, { enclosed })).join(',');
  switch (term.kind) {
    case 'match':
      return `${term.field}${term.op === 'is' ? '' : `_${term.op}`}:${list(term.values)}`;
    case 'range': {
      const value = typeof term.value === 'number' ? writeNumber(term.value) : term.value;
      return `${term.field === 'sold_date' ? 'sold_range' : term.field}_${term.op}:${value}`;
    }
    case 'days':
      return `${dayKey(term.field)}${term.op === 'min' ? '_min' : ''}:${term.days}`;
    case 'openhouse':
      return `openhouse_dt:${term.when}`;
    case 'photo':
      return `prop_img:${term.required}`;
    case 'shape':
      return `shapesearch:${term.rings.map((ring) => ring.map(writePoint).join(',')).join(';')}`;
    case 'radius':
      return `radius:${writePoint(term.centre)},${writeNumber(term.distance)}${term.unit === 'km' ? 'km' : ''}`;
    case 'bounds':
      return `bounds:${writePoint(term.box)},${writePoint(term.box.slice(2))}`;
    case 'place':
      return `place:${writeValue(term.text, { list: false, enclosed })}`;
    case 'location':
      return `location_id:${list(term.ids)}`;
    case 'quicklist':
      return `quicklist${term.all ? '_all' : ''}:${list(term.names)}`;
    case 'comps':
      return `comps:${list([term.id])}`;
    case 'comps-bound':
      return `comps_${term.name}:${writeNumber(term.value)}`;
    case 'any':
      return `${term.negated ? 'not-' : ''}any(${term.branches.map((branch) => formatTerms(branch, true)).join('|')})`;
  }
}

/** Places first, then fields in the catalogue's order with `_min` before `_max`, and long coordinates last. */
function rank(term: Term): number {
  if (/any|place|location/.test(term.kind)) return -1;
  if (/shape|radius|bounds/.test(term.kind)) return 1000;
  const index = 'field' in term ? FIELD_NAMES.indexOf(term.field as FieldName) : -1;
  return (index < 0 ? 999 : index) + ('op' in term && term.op === 'max' ? 0.5 : 0);
}

/** The terms in their one order, each once. */
export function canonicalTerms(terms: Term[]): Term[] {
  return [...new Map(terms.map((term) => [formatTerm(term), term]))]
    .sort(([textA, a], [textB, b]) => rank(a) - rank(b) || (textA < textB ? -1 : 1))
    .map(([, term]) => term);
}

const formatTerms = (terms: Term[], enclosed = false): string =>
  canonicalTerms(terms)
    .map((term) => formatTerm(term, enclosed))
    .join('+');

export function formatOrder(order: OrderKey[]): string {
  return order
    .map(({ field, desc, ranking }) => {
      const values = ranking?.map((value) => `'${writeValue(value, { enclosed: true })}'`);
      return (values ? `FIELD(${dayKey(field)},${values})` : dayKey(field)) + (desc ? ' desc' : '');
    })
    .join(',');
}

/** The query's one canonical string. Parsing it gives the same query. */
export function formatFilter({ terms, order, limit, display }: Query): string {
  return [
    formatTerms(terms),
    order.length && `order:${formatOrder(order)}`,
    limit && `limit:${limit}`,
    ...Object.keys(display)
      .sort()
      .map((key) => `${DISPLAY_OPTIONS.get(key) ?? key}:${writeValue(display[key]!, { list: false })}`),
  ]
    .filter(Boolean)
    .join('+');
}
