import { define } from '../base/define.js';
import { MbbDisclaimer } from './disclaimer.js';

define('mbb-disclaimer', MbbDisclaimer);

export { MbbDisclaimer };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-disclaimer': MbbDisclaimer;
  }
}
