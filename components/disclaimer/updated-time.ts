import type { Formatter } from '../../src/listing/format.js';

export const updatedTime = ({ conventions }: Formatter, time: string): string =>
  new Date(time).toLocaleString(conventions.locale, {
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  });
