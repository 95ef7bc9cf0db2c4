import type { Listing, PriceEvent } from './listing.js';

/** The recorded history, completed from the listing's own dates and prices. The newest comes first. */
export function priceHistory(listing: Listing): PriceEvent[] {
  const {
    price_history: recorded = [],
    list_date,
    price_drop_date,
    sold_date,
    price,
    previous_price,
    sold_price,
  } = listing;
  const events = [...recorded];
  const add = (date: string | undefined, amount: number | undefined, event: PriceEvent['event']): void => {
    if (date && amount && !recorded.some((other) => other.event === event && other.date >= date))
      events.push({ date, price: amount, event });
  };
  // A sale with one price says nothing of what was asked.
  if (price !== sold_price || previous_price) add(list_date, previous_price ?? price, 'listed');
  add(price_drop_date, price, 'changed');
  add(sold_date, sold_price, 'sold');
  return events.sort((a, b) => (a.date < b.date ? -1 : +(a.date > b.date))).reverse();
}
