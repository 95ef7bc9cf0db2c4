import type { ReactiveController, ReactiveControllerHost } from 'lit';

const MARGIN = 8;

/** Keeps a popup beside its anchor. It lives in the top layer, where no `overflow` or `z-index` of the host reaches. */
export class PopupPlacer implements ReactiveController {
  constructor(
    readonly host: ReactiveControllerHost,
    /** The popup and its anchor, while it should be open. */
    readonly find: () => [popup?: HTMLElement | null, anchor?: Element | null],
    readonly matchWidth = false,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    addEventListener('scroll', this.hostUpdated, { capture: true, passive: true });
    addEventListener('resize', this.hostUpdated);
  }

  hostDisconnected(): void {
    removeEventListener('scroll', this.hostUpdated, { capture: true });
    removeEventListener('resize', this.hostUpdated);
  }

  hostUpdated = (): void => {
    const [popup, anchor] = this.find();
    if (!popup?.isConnected || !anchor) return;
    if (!popup.matches(':popover-open')) popup.showPopover();
    const { style } = popup;
    const { left, top, bottom, width } = anchor.getBoundingClientRect();
    const { clientWidth } = document.documentElement;
    const below = innerHeight - bottom;
    const above = below < Math.min(popup.scrollHeight, 260) && top > below;
    if (this.matchWidth) style.width = `${width}px`;
    style.maxHeight = `${(above ? top : below) - 2 * MARGIN}px`;
    style.top = `${above ? top - MARGIN - popup.offsetHeight : bottom + MARGIN - 2}px`;
    style.left = `${Math.max(MARGIN, Math.min(left, clientWidth - popup.offsetWidth - MARGIN))}px`;
  };
}
