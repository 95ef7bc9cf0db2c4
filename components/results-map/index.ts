import { define } from '../base/define.js';
import { MbbResultsMap } from './results-map.js';

define('mbb-results-map', MbbResultsMap);

export { MbbResultsMap };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-results-map': MbbResultsMap;
  }
}
