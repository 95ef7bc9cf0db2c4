import { create, insert, search } from '@orama/orama';

export function oramaContender() {
  const db = create({ schema: { active: 'boolean', city: 'enum', price: 'number', beds: 'number' } });
  return {
    add({ id, status, city, price, beds }) {
      insert(db, { id, active: ['active', 'coming-soon'].includes(status), city, price, beds });
    },
    ready() {},
    search({ cities, low, high, beds }) {
      const { count, hits } = search(db, {
        where: { active: true, city: { in: cities }, price: { between: [low, high] }, beds: { gte: beds } },
        sortBy: { property: 'price', order: 'ASC' },
        limit: 24,
      });
      return { total: count, prices: hits.map(({ document }) => document.price) };
    },
  };
}
