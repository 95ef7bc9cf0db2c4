import { css } from 'lit';

export const builderStyles = css`
  .steps,
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75em;
    align-content: start;
  }
  .steps {
    gap: 2em;
  }
  h2 {
    font-size: 1.25em;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 0.5em;
  }
  .row > .field {
    flex: 1 1 9em;
  }
  .button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  mbb-results-map {
    --mbb-map-height: 24em;
  }
  textarea.input,
  code {
    font-family: ui-monospace, Menlo, Consolas, monospace;
    font-size: 0.875em;
    overflow-wrap: anywhere;
  }
  textarea.input {
    padding-block: 0.6em;
    resize: vertical;
    field-sizing: content;
  }
  textarea[readonly] {
    max-height: 12em;
    border-color: var(--line);
    background: var(--subtle);
  }
  .verdict {
    padding: 0.8em 1em;
    border-radius: calc(var(--radius) * 0.75);
    background: var(--subtle);
  }
  .verdict + h2 {
    margin-top: 0.6em;
  }
  .options {
    max-width: 28em;
  }
  .verdict ul {
    padding-inline-start: 1.2em;
    list-style: disc;
  }
  mark {
    border-radius: 3px;
    background: #b42318;
    color: #fff;
  }
  @container (min-width: 56em) {
    .steps {
      grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    }
    .whole {
      grid-column: 1 / -1;
    }
  }
`;
