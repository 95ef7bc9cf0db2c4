import { css } from 'lit';

/** Everything hangs on `.root`, out of reach of the host page's resets, and scales from one size that is not `rem`. */
export const baseStyles = css`
  :host {
    display: block;
    width: 100%;
    min-width: 0;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  .root {
    all: initial;
    --accent: var(--mbb-accent, light-dark(#0b63ce, #7db8ff));
    --on-accent: var(--mbb-on-accent, light-dark(#fff, #0c1622));
    --surface: var(--mbb-surface, light-dark(#fff, #1c222b));
    --subtle: var(--mbb-subtle, light-dark(#eff2f5, #2a323d));
    --text: var(--mbb-text, light-dark(#17202b, #f0f3f7));
    --muted: var(--mbb-muted, light-dark(#535e6c, #aeb8c5));
    --line: var(--mbb-border, light-dark(#d9dee5, #3b4553));
    --radius: var(--mbb-radius, 12px);
    --gap: var(--mbb-gap, 16px);
    display: block;
    container-type: inline-size;
    visibility: inherit;
    color-scheme: inherit;
    color: var(--text);
    font-family: var(--mbb-font);
    font-size: var(--mbb-font-size, 16px);
    line-height: 1.4;
  }
  .root.light {
    color-scheme: light;
  }
  .root.dark {
    color-scheme: dark;
  }
  .root.system {
    color-scheme: light dark;
  }
  * {
    box-sizing: border-box;
    margin: 0;
  }
  ul {
    padding: 0;
    list-style: none;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  svg {
    flex: none;
    width: 1.25em;
    height: 1.25em;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.4em;
    min-width: 2.75em;
    min-height: 2.75em;
    padding: 0 1em;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 0.75);
    background: var(--surface);
    color: var(--text);
    font: inherit;
    font-weight: 600;
    text-decoration: none;
    cursor: pointer;
  }
  .button:hover {
    border-color: var(--muted);
  }
  .round {
    padding: 0;
    border-radius: 50%;
  }
  .notice {
    display: grid;
    justify-items: center;
    gap: 0.75em;
    padding: 2.5em 1.25em;
    border-radius: var(--radius);
    background: var(--subtle);
    text-align: center;
  }
  .notice > svg {
    font-size: 2em;
    color: var(--muted);
    stroke-width: 1.25;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (prefers-reduced-motion) {
    * {
      animation: none !important;
      transition: none !important;
      scroll-behavior: auto !important;
    }
  }
`;
