import { pageValue } from '../../src/state/settings.js';

const ours = pageValue('elements', () => new Set<string>());

/** Registers an element once, however often the script loads, and without throwing if its name is taken. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof document === 'undefined' || ours.has(tag)) return;
  ours.add(tag);
  if (customElements.get(tag))
    console.warn(`mbb-widgets: another script has defined <${tag}>, so ours is not used.`);
  else customElements.define(tag, element);
}
