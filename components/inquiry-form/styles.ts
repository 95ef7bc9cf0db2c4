import { css } from 'lit';

export const sendingStyles = css`
  form,
  .done {
    display: grid;
    gap: 0.7em;
    padding: 1.1em;
    outline: 0;
  }
  .title {
    font-size: 1.125em;
    font-weight: 700;
  }
  .small {
    color: var(--muted);
    font-size: 0.875em;
  }
  textarea.input {
    padding-block: 0.6em;
    resize: vertical;
  }
  [role='alert'] {
    color: light-dark(#b42318, #ff9d93);
    font-size: 0.875em;
  }
  .frame {
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
`;
