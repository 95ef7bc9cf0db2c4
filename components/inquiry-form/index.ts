import { define } from '../base/define.js';
import { MbbInquiryForm } from './inquiry-form.js';

define('mbb-inquiry-form', MbbInquiryForm);

export { MbbInquiryForm };

declare global {
  interface HTMLElementTagNameMap {
    'mbb-inquiry-form': MbbInquiryForm;
  }
}
