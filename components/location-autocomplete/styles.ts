import { css } from 'lit';

export const autocompleteStyles = css`
  .box {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25em 0.35em;
    position: relative;
    padding: 0.3em 0.5em 0.3em 2.4em;
    cursor: text;
  }
  .box > svg {
    position: absolute;
    top: 0.7em;
    left: 0.7em;
    color: var(--muted);
  }
  .box:has(.chip) {
    padding-left: 0.35em;
  }
  .box:has(.chip) > svg {
    display: none;
  }
  .box:has(input:focus) {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  .box:has(input:disabled) {
    opacity: 0.6;
  }
  input {
    flex: 1;
    width: 3em;
    height: 2em;
    padding: 0;
    border: 0;
    outline: 0 !important;
    background: none;
    color: inherit;
    font: inherit;
    text-overflow: ellipsis;
  }
  [popover] {
    min-width: min(20em, 100vw - 16px);
    padding: 0.35em;
  }
  .heading {
    padding: 0.7em 0.9em 0.25em;
    color: var(--muted);
    font-size: 0.75em;
    font-weight: 700;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  [role='option'],
  .message {
    padding: 0.6em 0.7em;
    border-radius: calc(var(--radius) * 0.6);
  }
  [role='option'] {
    cursor: pointer;
  }
  [role='option']:hover,
  [aria-selected='true'] {
    background: var(--subtle);
  }
  [aria-selected='true'] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  b {
    font-weight: 600;
  }
  small {
    margin-inline-start: 0.3em;
    color: var(--muted);
    font-size: 0.875em;
  }
`;
