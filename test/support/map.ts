import { expect } from 'vitest';

/** Runs `read` on MapLibre's map, once it exists and is at rest. */
export async function onMap(page, read, argument = undefined) {
  const map = await page.waitForFunction(() => {
    const { map } = document.querySelector('mbb-results-map');
    return map?.loaded() && !map.isMoving() && map;
  });
  return map.evaluate(read, argument);
}

export const cameraOf = (page) =>
  onMap(page, (map) =>
    [...map.getCenter().toArray(), map.getZoom()].map((number) => Number(number.toFixed(2))),
  );

/** Where on the screen some `[lng, lat]` points are. */
export const pixelsOf = (page, points) =>
  onMap(
    page,
    (map, all) => {
      const { x, y } = map.getCanvas().getBoundingClientRect();
      return all.map((point) => [x + map.project(point).x, y + map.project(point).y]);
    },
    points,
  );

export const expectPinned = (page, total) =>
  expect
    .poll(() =>
      page
        .locator('[data-count]')
        .evaluateAll((pins) => pins.reduce((sum, pin) => sum + Number(pin.dataset.count), 0)),
    )
    .toBe(total);

export const renderedIn = (page, layer) =>
  onMap(
    page,
    (map, id) =>
      map.queryRenderedFeatures({ layers: [id] }).map(({ properties }) => properties.name ?? properties.id),
    layer,
  );

export async function pickTool(page, name) {
  const draw = page.getByRole('button', { name: 'Draw', exact: true });
  if ((await draw.getAttribute('aria-expanded')) === 'false') await draw.click();
  await page.getByRole('button', { name, exact: true }).click();
  await page.locator('[part=sheet] [role=status]').waitFor();
}

export async function clickPolygon(page, points) {
  await pickTool(page, 'Polygon');
  for (const [x, y] of await pixelsOf(page, [...points, points[0]])) {
    await page.mouse.move(x, y);
    await page.mouse.click(x, y);
  }
}

export async function dragMouse(page, [first, ...rest]) {
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(...point, { steps: 5 });
  await page.mouse.up();
}

export async function dragFinger(page, [x1, y1], [x2, y2]) {
  const session = await page.context().newCDPSession(page);
  for (let step = 0; step <= 10; step++) {
    const touchPoints = [{ x: x1 + ((x2 - x1) * step) / 10, y: y1 + ((y2 - y1) * step) / 10 }];
    await session.send('Input.dispatchTouchEvent', { type: step ? 'touchMove' : 'touchStart', touchPoints });
  }
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}
