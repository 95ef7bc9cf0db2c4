import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Carries out `nolistingshide:CLASS`: hides the page's own heading and section along with an empty list. */
export class SectionHider implements ReactiveController {
  #hidden = new Map<HTMLElement, string>();

  constructor(readonly host: ReactiveControllerHost & HTMLElement) {
    host.addController(this);
  }

  /** Hides the list and everything of the class, and shows again what was hidden before. */
  hide(className?: string): void {
    for (const [element, display] of this.#hidden) element.style.display = display;
    this.#hidden.clear();
    if (!className || className === 'false') return;
    const selector = `.${CSS.escape(className.replace(/^\./, ''))}`;
    const around = this.host.closest<HTMLElement>(selector);
    // Another list's section can have the same class, and is that list's to hide.
    const others = [...document.querySelectorAll<HTMLElement>(selector)].filter(
      (element) => !element.querySelector(this.host.localName),
    );
    for (const element of new Set([this.host, around ?? this.host, ...others])) {
      this.#hidden.set(element, element.style.display);
      element.style.setProperty('display', 'none', 'important');
    }
  }

  hostDisconnected(): void {
    this.hide();
  }
}
