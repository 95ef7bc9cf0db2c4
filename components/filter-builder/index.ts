import { define } from '../base/define.js';
import '../featured-list/index.js';
import '../results-list/index.js';
import '../results-map/index.js';
import '../search-form/index.js';
import { MbbFilterBuilder } from './filter-builder.js';

define('mbb-filter-builder', MbbFilterBuilder);

export { MbbFilterBuilder };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-filter-builder': MbbFilterBuilder;
  }
}
