import type { Settings } from '../state/settings.js';

const JSON_SETTINGS = ['strings', 'synonyms', 'quicklists'];

/** The settings in a script tag's `data-` attributes. */
export function scriptSettings({ dataset }: HTMLScriptElement): Settings {
  const entries = Object.entries(dataset).flatMap(([name, value = '']) => {
    try {
      return value && name !== 'adapter'
        ? [
            [
              name,
              JSON_SETTINGS.includes(name) && /^\s*[[{]/.test(value) ? (JSON.parse(value) as unknown) : value,
            ],
          ]
        : [];
    } catch {
      console.error(`mbb-widgets: data-${name} is not valid JSON.`);
      return [];
    }
  });
  return Object.fromEntries(entries) as Settings;
}
