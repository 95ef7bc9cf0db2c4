import { define } from '../base/define.js';
import '../location-autocomplete/index.js';
import { MbbSearchForm } from './search-form.js';

define('mbb-search-form', MbbSearchForm);

export { MbbSearchForm };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-search-form': MbbSearchForm;
  }
}
