/** `{name}` is filled in. Where there are two forms, the first is for a count of one. */
export const baseStrings = {
  error: 'Homes can’t be shown right now.',
  badSearch: 'This search can’t be shown.',
  retry: 'Try again',
  empty: 'No homes match this search.',
};
