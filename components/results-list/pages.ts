/** The page numbers to offer: the ends and the neighbours of the current one, with 0 for each gap. */
export function pageNumbers(page: number, pages: number): number[] {
  const near = [1, page - 1, page, page + 1, pages].filter((number) => number >= 1 && number <= pages);
  return [...new Set(near)].flatMap((number, i, all) =>
    i && number - all[i - 1]! > 1 ? [0, number] : [number],
  );
}

/** The element or ancestor that scrolls apart from the page, if one does. */
export function scrollPane(element: Element | null): Element | undefined {
  if (!element || element === document.body) return undefined;
  return /auto|scroll/.test(getComputedStyle(element).overflowY)
    ? element
    : scrollPane(element.parentElement);
}
