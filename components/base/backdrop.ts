/** Whether the nearest painted background behind an element is dark; `undefined` if the page paints none. */
export function hasDarkBackdrop(element: Element): boolean | undefined {
  for (
    let node: Element | undefined = element;
    node;
    node = node.parentElement ?? (node.getRootNode() as ShadowRoot).host
  ) {
    const color = getComputedStyle(node).backgroundColor;
    const [a = 0, b = 0, c = 0, alpha = 1] = color.match(/(?<![a-z])[\d.]+(e-\d+)?/g)?.map(Number) ?? [
      0, 0, 0, 0,
    ];
    if (alpha < 0.5) continue;
    const lightness = /^ok/.test(color)
      ? a
      : /^l/.test(color)
        ? a / 100
        : (0.3 * a + 0.59 * b + 0.11 * c) / (/^rgb/.test(color) ? 255 : 1);
    return lightness < 0.5;
  }
  return undefined;
}
