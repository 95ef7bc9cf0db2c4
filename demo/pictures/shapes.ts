export const rect = (x: number, y: number, width: number, height: number, fill: string, radius = 0): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${fill}"/>`;

export const circle = (x: number, y: number, radius: number, fill: string): string =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}"/>`;

export const path = (d: string, fill: string): string => `<path d="${d}" fill="${fill}"/>`;

export const line = (d: string, stroke: string, width: number): string =>
  `<path d="${d}" fill="none" stroke="${stroke}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;

export const repeat = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => draw(i)).join('');

export const SHADE = '#00000018';

export const windowPane = (
  x: number,
  y: number,
  width: number,
  height: number,
  glass: string,
  frame = '#fff',
): string =>
  rect(x - 3, y - 3, width + 6, height + 6, frame, 1) +
  rect(x, y, width, height, glass) +
  path(`M${x} ${y}h${width * 0.7}L${x} ${y + height * 0.8}z`, '#ffffff26') +
  line(`M${x + width / 2} ${y}v${height}`, frame, 2);
