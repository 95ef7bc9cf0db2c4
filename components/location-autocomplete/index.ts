import { define } from '../base/define.js';
import { MbbLocationAutocomplete } from './location-autocomplete.js';

define('mbb-location-autocomplete', MbbLocationAutocomplete);

export { MbbLocationAutocomplete };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-location-autocomplete': MbbLocationAutocomplete;
  }
}
