/** The address parameter that holds something of a group's search. */
export const groupParameter = (name: string, group?: string | null): string =>
  group ? `${name}-${group.replace(/[^\w-]/g, '_')}` : name;
