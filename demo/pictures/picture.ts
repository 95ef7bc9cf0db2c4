import { hash } from '../../src/listing/text.js';
import { Random } from '../random.js';
import { exterior } from './exteriors.js';
import { interior } from './interiors.js';

/** The illustration for a name such as `house-12` or `kitchen-3`. */
export function picture(name: string): string {
  const [scene = ''] = name.split('-');
  const random = new Random(hash(name));
  const drawing = interior(scene, random) ?? exterior(scene, random);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="800" viewBox="0 0 600 400">${drawing}</svg>`;
}
