import type { OpenHouseTerm, Term } from '../../src/filter/query.js';
import { fieldLabel } from '../../src/listing/fields.js';
import { readable } from '../../src/listing/format.js';
import { suggestedPlaces } from '../../src/state/suggestions.js';
import type { MbbElement } from '../base/element.js';
import type { criteriaStrings } from './strings.js';

export type Describer = Pick<MbbElement<keyof typeof criteriaStrings>, 't' | 'translateText' | 'format'>;

export const labelOf = (host: Describer, field: string): string =>
  host.translateText(`field.${field}`, fieldLabel(field));

export const statusText = (host: Describer, status: string): string =>
  host.t(`status.${status}` as 'status.any');

export const whenText = (host: Describer, when: OpenHouseTerm['when']): string =>
  typeof when === 'number' ? host.t('when.days', { count: when }) : host.t(`when.${when}`);

export function valueText(host: Describer, field: string, value: string | number): string {
  if (field === 'listing_status') return statusText(host, `${value}`);
  // Filters are mostly typed in lower case, and a place's name should not be shown so.
  if (/^(city|neighborhood|county)$/.test(field))
    return `${value}`.replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase());
  if (typeof value === 'string')
    return /^\d{4}-\d\d-\d\d$/.test(value)
      ? host.format.dates(value)
      : /type/.test(field)
        ? readable(value)
        : value;
  if (/price$|hoa_fee/.test(field))
    return host.format.money(value, value % 1000 === 0 && value % (value < 1e6 ? 1 : 1e4) === 0);
  if (/sqft$/.test(field)) return host.format.area(value);
  return /year|num/.test(field) ? `${value}` : host.format.number(value);
}

/** A term in plain words. */
export function describeTerm(host: Describer, term: Term): string {
  const either = (texts: string[], all = false): string => texts.join(host.t(all ? 'and' : 'or'));
  switch (term.kind) {
    case 'match': {
      const value = either(
        term.values.map((item) => valueText(host, term.field, item)),
        term.op === 'all',
      );
      return term.field === 'listing_status' && term.op === 'is'
        ? value
        : host.t(`term.${term.op}`, { field: labelOf(host, term.field), value });
    }
    case 'range':
      return host.t(`term.${term.op}`, {
        field: labelOf(host, term.field),
        value: valueText(host, term.field, term.value),
      });
    case 'days':
      return host.t(term.op === 'min' ? 'term.before' : 'term.within', {
        field: labelOf(host, term.field),
        count: term.days,
      });
    case 'openhouse':
      return host.t('term.openhouse', { value: whenText(host, term.when) });
    case 'photo':
      return host.t(term.required ? 'term.photo' : 'term.anyPhoto');
    case 'shape':
      return host.t('term.shape', { count: term.rings.length });
    case 'radius':
      return host.t('term.radius', { count: term.distance, unit: term.unit });
    case 'bounds':
      return host.t('term.bounds');
    case 'place':
      return term.text;
    case 'location':
      return either(term.ids.map((id) => suggestedPlaces.get(id)?.name ?? id));
    case 'quicklist':
      return either(
        term.names.map((name) => labelOf(host, name.replace(/-/g, ' '))),
        term.all,
      );
    case 'comps':
      return host.t('term.comps', { value: term.id });
    case 'comps-bound':
      return host.t('term.max', { field: labelOf(host, `comps_${term.name}`), value: term.value });
    case 'any':
      return either(
        term.branches.map(
          (branch) =>
            `(${either(
              branch.map((inner) => describeTerm(host, inner)),
              true,
            )})`,
        ),
      );
  }
}
