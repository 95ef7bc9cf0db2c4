export interface TermSource {
  /** The term as it was written. */
  term: string;
  /** Its offset in the filter, from 0. */
  position: number;
}

/** Where each parsed term or sort key stood. Kept beside the query, so that equal filters give equal queries. */
export const termSources = new WeakMap<object, TermSource>();

/** A filter that cannot be read, or that a backend cannot evaluate. */
export class FilterError extends Error {
  override name = 'FilterError';
  readonly term: string;
  readonly position: number;

  constructor(
    readonly reason: string,
    { term, position }: TermSource,
    readonly suggestion?: string,
  ) {
    const shown = term.length > 80 ? `${term.slice(0, 80)}…` : term;
    super(
      `${reason} in "${shown}" at position ${position}${suggestion ? `; did you mean ${suggestion}?` : ''}`,
    );
    this.term = term;
    this.position = position;
  }
}

/** Throws a `FilterError` for the term being read. */
export type Fail = (reason: string, suggestion?: string) => never;
