import type { Value } from '../store/database.js';

/** A piece of SQL with its values. Text from outside can enter one only as a value. */
export class Fragment {
  constructor(
    readonly text: string,
    readonly values: Value[] = [],
  ) {}
}

/** SQL in which a fragment is inlined and anything else becomes a parameter. */
export function sql(texts: TemplateStringsArray, ...parts: (Fragment | Value)[]): Fragment {
  const fragments = parts.map((part) => (part instanceof Fragment ? part : new Fragment('?', [part])));
  return new Fragment(
    texts.map((text, i) => text + (fragments[i]?.text ?? '')).join(''),
    fragments.flatMap(({ values }) => values),
  );
}

export const joined = (fragments: Fragment[], separator: string): Fragment =>
  new Fragment(
    fragments.map(({ text }) => text).join(separator),
    fragments.flatMap(({ values }) => values),
  );

export const every = (conditions: Fragment[]): Fragment =>
  conditions.length ? sql`(${joined(conditions, ' AND ')})` : sql`TRUE`;
export const some = (conditions: Fragment[]): Fragment =>
  conditions.length ? sql`(${joined(conditions, ' OR ')})` : sql`FALSE`;
/** A missing value passes a negation, where SQL's own NOT would leave it unknown. */
export const unless = (condition: Fragment): Fragment => sql`(${condition}) IS NOT TRUE`;
