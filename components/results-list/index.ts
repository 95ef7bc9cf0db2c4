import { define } from '../base/define.js';
import { MbbResultsList } from './results-list.js';

define('mbb-results-list', MbbResultsList);

export { MbbResultsList };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-results-list': MbbResultsList;
  }
}
