/** The flat objects in a cell of JSON, or of Python's near-JSON, as text by lower-case key. */
export function readRecords(text: string | undefined): [key: string, value: string][][] {
  return (text?.match(/\{[^{}]*\}/g) ?? []).map((record) =>
    [...record.matchAll(/["'](\w+)["']\s*:\s*(?:["']([^"']*)["']|([\d.e+-]+))/g)].map(
      ([, key, quoted, number]) => [key!.toLowerCase(), quoted ?? number!],
    ),
  );
}

export const valueUnder = (record: [string, string][], key: RegExp): string | undefined =>
  record.find(([name]) => key.test(name))?.[1];
