import { define } from '../base/define.js';
import { MbbListingDetails } from './listing-details.js';

define('mbb-listing-details', MbbListingDetails);

export { MbbListingDetails };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-listing-details': MbbListingDetails;
  }
}
