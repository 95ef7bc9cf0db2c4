import { define } from '../base/define.js';
import { MbbFeaturedList } from './featured-list.js';

define('mbb-featured-list', MbbFeaturedList);

export { MbbFeaturedList };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-featured-list': MbbFeaturedList;
  }
}
