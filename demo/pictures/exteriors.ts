import type { Random } from '../random.js';
import { circle, line, path, rect, repeat, SHADE, windowPane } from './shapes.js';

/** Sky above and at the horizon, far and near mountains, lawn, and window glass. */
const LIGHTS = [
  ['#6fb1e8', '#dff0fb', '#9db7d6', '#7c9cbd', '#7fb069', '#46698c'],
  ['#8fc3ea', '#fdf3dc', '#b2bdd6', '#8ba5b8', '#93b86a', '#507394'],
  ['#5873b5', '#ffcf9e', '#9789b3', '#6f7099', '#5d8a5c', '#ffd98a'],
  ['#7cc0dd', '#eef8f3', '#a3c2cc', '#7ba5a8', '#74a868', '#3f6680'],
] as const;
const WALLS = ['#f4efe4', '#b4593f', '#6f8fa6', '#8fa58a', '#e6cf9f', '#49566a', '#d9dde0', '#a9704f'];
const ROOFS = ['#39414d', '#55463f', '#4d5a63'];
const DOORS = ['#c2452d', '#1f4e6b', '#e0a12f', '#2f5d4a'];
const GROUND = 322;

interface Palette {
  wall: string;
  roof: string;
  door: string;
  glass: string;
}

const door = (x: number, color: string): string =>
  rect(x - 3, GROUND - 63, 36, 63, '#fff') +
  rect(x, GROUND - 60, 30, 60, color) +
  circle(x + 24, GROUND - 28, 1.8, '#f6e3a8') +
  path(`M${x - 2} ${GROUND}h34l22 78h-78z`, '#ddd6c8');

const garage = (x: number): string =>
  path(`M${x} ${GROUND}h92l60 78H${x - 6}z`, '#c8c8c4') +
  rect(x, GROUND - 58, 92, 58, '#f2f2ee') +
  repeat(3, (i) => line(`M${x + 2} ${GROUND - 44 + i * 15}h88`, '#cfd2d2', 1.5));

const gable = (x: number, y: number, width: number, rise: number, { wall, roof }: Palette): string =>
  path(`M${x} ${GROUND}V${y}l${width / 2} ${-rise}l${width / 2} ${rise}V${GROUND}z`, wall) +
  repeat(Math.floor((GROUND - y) / 11), (i) => line(`M${x} ${y + 6 + i * 11}h${width}`, '#0000000f', 1)) +
  line(`M${x - 10} ${y + 7}L${x + width / 2} ${y - rise - 2}L${x + width + 10} ${y + 7}`, roof, 11);

const wing = (x: number, y: number, width: number, { wall, roof }: Palette): string =>
  rect(x, y, width, GROUND - y, wall) +
  rect(x, y, width, GROUND - y, SHADE) +
  path(`M${x - 14} ${y + 2}l34-48h${width - 40}l34 48z`, roof);

const HOUSES: ((palette: Palette) => string)[] = [
  (p) =>
    wing(300, 240, 170, p) +
    rect(270, 108, 20, 60, '#8a5645') +
    gable(140, 180, 180, 72, p) +
    garage(352) +
    door(262, p.door) +
    windowPane(166, 192, 44, 40, p.glass) +
    windowPane(250, 192, 44, 40, p.glass) +
    windowPane(166, 262, 70, 42, p.glass) +
    circle(230, 150, 11, '#fff') +
    circle(230, 150, 8, p.glass),
  (p) =>
    wing(110, 236, 380, p) +
    gable(236, 232, 132, 56, p) +
    door(287, p.door) +
    garage(384) +
    windowPane(132, 260, 36, 40, p.glass) +
    windowPane(182, 260, 36, 40, p.glass) +
    windowPane(290, 206, 24, 22, p.glass),
  (p) =>
    rect(130, 238, 350, 84, p.wall) +
    rect(130, 238, 350, 84, SHADE) +
    rect(120, 230, 372, 10, p.roof) +
    rect(170, 150, 200, 84, p.wall) +
    rect(306, 150, 64, 82, '#b98a5a') +
    repeat(7, (i) => line(`M${312 + i * 9} 152v78`, SHADE, 1.5)) +
    rect(158, 141, 226, 11, p.roof) +
    windowPane(188, 168, 100, 50, p.glass, p.roof) +
    windowPane(150, 256, 124, 58, p.glass, p.roof) +
    door(304, p.door) +
    garage(370),
  (p) =>
    rect(372, 100, 22, 60, '#8a5645') +
    rect(185, 172, 230, 150, p.wall) +
    path('M167 176l86-68h94l86 68z', p.roof) +
    repeat(3, (i) => windowPane(207 + i * 74, 188, 38, 40, p.glass)) +
    windowPane(207, 268, 46, 38, p.glass) +
    windowPane(347, 268, 46, 38, p.glass) +
    door(285, p.door) +
    path('M165 258l22-19h226l22 19z', p.roof) +
    repeat(4, (i) => rect(177 + i * 79.5, 258, 7, 64, '#fff')),
];

const townhouses = (random: Random, p: Palette): string =>
  repeat(3, (i) => {
    const x = 126 + i * 118;
    const wall = i === 1 ? p.wall : random.pick(WALLS);
    return (
      gable(x, 150, 116, 38, { ...p, wall }) +
      door(x + 72, random.pick(DOORS)) +
      windowPane(x + 14, 268, 40, 38, p.glass) +
      repeat(4, (j) => windowPane(x + 18 + (j % 2) * 50, 162 + (j >> 1) * 48, 30, 32, p.glass))
    );
  });

const condos = (random: Random, p: Palette): string => {
  const floors = random.whole(3, 4);
  const top = 250 - floors * 46;
  return (
    rect(150, top, 300, GROUND - top, p.wall) +
    rect(268, top, 64, GROUND - top, SHADE) +
    rect(142, top - 9, 316, 10, p.roof) +
    rect(150, 252, 300, 70, p.roof) +
    repeat(floors * 5, (i) => {
      const [x, y] = [165 + (i % 5) * 58, top + 10 + Math.floor(i / 5) * 46];
      return (
        windowPane(x, y, 38, 28, p.glass) +
        (i % 5 === 2 ? '' : rect(x - 6, y + 19, 50, 12, '#ffffff77') + rect(x - 7, y + 30, 52, 3, p.roof))
      );
    }) +
    windowPane(168, 268, 92, 44, p.glass, p.roof) +
    windowPane(340, 268, 92, 44, p.glass, p.roof) +
    door(285, p.door)
  );
};

function tree(random: Random, x: number): string {
  const height = random.whole(130, 190);
  if (random.chance(0.45)) {
    return (
      rect(x - 4, GROUND - 20, 8, 30, '#5b4636') +
      repeat(4, (i) =>
        path(
          `M${x} ${GROUND - height + i * height * 0.17}l${24 + i * 8} ${height * 0.4}h${-48 - i * 16}z`,
          i % 2 ? '#2f5d4a' : '#386b54',
        ),
      )
    );
  }
  const leaves = random.pick(['#5c9151', '#4b8050', '#e0ad3c', '#cf7b38']);
  const y = GROUND - height * 0.68;
  return (
    rect(x - 5, y, 10, height * 0.68 + 10, '#6b5240') +
    circle(x - 25, y + 14, 32, leaves) +
    circle(x + 25, y + 12, 33, leaves) +
    circle(x + 25, y + 12, 33, SHADE) +
    circle(x, y - 14, 42, leaves)
  );
}

function ridge(random: Random, base: number, rise: number, fill: string): string {
  return path(
    `M0 400${repeat(11, (i) => `L${i * 60 + (i % 10 ? random.whole(-18, 18) : 0)} ${base - (i % 2 ? rise : 0) - random.whole(0, rise)}`)}V400z`,
    fill,
  );
}

export function exterior(kind: string, random: Random): string {
  const [high, low, far, near, lawn, glass] = random.pick(LIGHTS);
  const palette = { wall: random.pick(WALLS), roof: random.pick(ROOFS), door: random.pick(DOORS), glass };
  const cloud = (x: number, y: number): string =>
    `<g opacity=".6">${rect(x, y, 104, 20, '#fff', 10)}${rect(x + 22, y - 13, 52, 26, '#fff', 13)}</g>`;
  const building =
    kind === 'condo'
      ? condos(random, palette)
      : kind === 'townhouse'
        ? townhouses(random, palette)
        : random.pick(HOUSES)(palette);
  return (
    `<linearGradient id="sky" x2="0" y2=".7"><stop stop-color="${high}"/><stop offset="1" stop-color="${low}"/></linearGradient>` +
    rect(0, 0, 600, 400, 'url(#sky)') +
    cloud(random.whole(10, 180), random.whole(60, 90)) +
    cloud(random.whole(360, 500), random.whole(35, 80)) +
    ridge(random, 215, 42, far) +
    ridge(random, 270, 22, near) +
    rect(0, 302, 600, 98, lawn) +
    path('M0 362q300-34 600 6v32H0z', '#ffffff14') +
    `<g${random.chance(0.5) ? ' transform="matrix(-1 0 0 1 600 0)"' : ''}>` +
    tree(random, random.whole(520, 570)) +
    building +
    tree(random, random.whole(35, 80)) +
    repeat(4, (i) => circle(150 + i * 22, GROUND + 2, 12 + (i % 2) * 3, i % 2 ? '#3f7549' : '#4f8a55')) +
    '</g>'
  );
}
