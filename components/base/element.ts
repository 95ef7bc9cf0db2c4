import { html, LitElement, type PropertyDeclarations, type TemplateResult } from 'lit';
import type { FilterError } from '../../src/filter/error.js';
import { Formatter } from '../../src/listing/format.js';
import { pageListeners, pageValue, settings } from '../../src/state/settings.js';
import { hasDarkBackdrop } from './backdrop.js';
import { HOME, icon } from './icon.js';
import { baseStrings } from './strings.js';

type Values = Record<string, string | number | undefined>;

const checkBackdrops = (): void => backdropChecks.forEach((check) => check());
const backdropChecks = pageValue('backdrops', () => {
  if (typeof document !== 'undefined') {
    // The ways in which a site turns dark: the system's setting, a class on the root, or a late style sheet.
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', checkBackdrops);
    new MutationObserver(checkBackdrops).observe(document.documentElement, { attributes: true });
    addEventListener('load', checkBackdrops);
  }
  return new Set<() => void>();
});

/**
 * What every widget has: the page's settings with its own overrides, replaceable text, and calm errors.
 *
 * @fires mbb-error - Something could not be shown. `detail` has `message` and `error`, and for a filter `term`, `position` and `suggestion`.
 * @csspart base - The wrapper around everything.
 * @csspart button - Each button.
 * @csspart notice - The empty or error message.
 */
export abstract class MbbElement<Key extends string = never> extends LitElement {
  static override properties: PropertyDeclarations = {
    locale: {},
    currency: {},
    areaUnit: { attribute: 'area-unit' },
    theme: {},
    strings: { type: Object },
  };

  /** The locale of numbers and dates. The default is the page's setting, then its `lang`. */
  declare locale?: string;
  /** An ISO currency code. The default is `USD`. */
  declare currency?: string;
  /** `sqft` or `sqm`. */
  declare areaUnit?: string;
  /** `light`, `dark` or `system`. By default it matches the background behind it. */
  declare theme?: string;
  /** Replacements for visible text, by key. As an attribute, JSON. */
  declare strings?: Record<string, string>;

  /** @internal */
  protected abstract readonly text: Record<Key, string>;
  #dark?: boolean;

  #pageChanged = (): void => this.requestUpdate();

  #checkBackdrop = (): void => {
    if (this.#dark !== (this.#dark = hasDarkBackdrop(this))) this.requestUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    pageListeners.add(this.#pageChanged);
    backdropChecks.add(this.#checkBackdrop);
    this.#checkBackdrop();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    pageListeners.delete(this.#pageChanged);
    backdropChecks.delete(this.#checkBackdrop);
  }

  /** @internal */
  get format(): Formatter {
    const tag = (this.locale ?? settings.locale ?? this.closest('[lang]')?.getAttribute('lang'))?.replace(
      /_/g,
      '-',
    );
    const currency = this.currency ?? settings.currency;
    // `Intl` throws on a malformed tag or code, and a page's `lang` is often one.
    return new Formatter({
      locale: /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?\b/i.exec(tag ?? '')?.[0] ?? 'en-US',
      currency: /^[a-z]{3}$/i.exec(currency ?? '')?.[0],
      areaUnit: this.areaUnit ?? settings.areaUnit,
    });
  }

  /** @internal */
  translateText(key: string, fallback: string, values: Values = {}): string {
    const [one = '', many = one] = String(this.strings?.[key] ?? settings.strings?.[key] ?? fallback).split(
      '|',
    );
    return (values.count === 1 ? one : many).replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = values[name] ?? '';
      return typeof value === 'number' ? this.format.number(value) : value;
    });
  }

  /** @internal */
  t(key: Key | keyof typeof baseStrings, values?: Values): string {
    return this.translateText(
      key,
      (this.text as Record<string, string>)[key] ?? baseStrings[key as 'error'],
      values,
    );
  }

  /** @internal */
  emit(type: string, detail: object): boolean {
    return this.dispatchEvent(
      new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable: true }),
    );
  }

  /** @internal */
  report = (error: Error): void => {
    const { message, term, position, suggestion } = error as FilterError;
    console.error(`<${this.localName}>: ${message}`);
    this.emit('mbb-error', { error, message, term, position, suggestion });
  };

  /** @internal */
  notice(message: string, action?: unknown, role = 'status'): TemplateResult {
    return html`<div class="notice" part="notice">${icon(HOME)}<p role=${role}>${message}</p>${action}</div>`;
  }

  /** @internal */
  errorNotice(error: Error, retry: () => void): TemplateResult {
    const button = html`<button type="button" class="button" part="button" @click=${retry}>${this.t('retry')}</button>`;
    return error.name === 'FilterError'
      ? this.notice(this.t('badSearch'), '', 'alert')
      : this.notice(this.t('error'), button, 'alert');
  }

  /** @internal */
  protected abstract content(): unknown;

  override render(): TemplateResult {
    const theme =
      this.theme ?? settings.theme ?? (this.#dark === undefined ? '' : this.#dark ? 'dark' : 'light');
    return html`<div class="root ${theme}" part="base">${this.content()}</div>`;
  }
}
