import type { Random } from '../random.js';
import { circle, line, path, rect, repeat, SHADE, windowPane } from './shapes.js';

const WALLS = ['#f1ebe0', '#e3e9e6', '#e8e6ee', '#f3e7dc'];
const ACCENTS = ['#3f6680', '#5d7f68', '#b4684a', '#4b5568'];
const WOOD = '#a97c53';

const view = (x: number, y: number, width: number, height: number): string =>
  windowPane(x, y, width, height, '#b5daf2') +
  path(
    `M${x} ${y + height}v-24l${width / 4}-30l${width / 4} 24l${width / 4}-18l${width / 4} 26v22z`,
    '#7c9cbd99',
  );

const plant = (x: number): string =>
  repeat(5, (i) =>
    line(`M${x} 290q${(i - 2) * 6} -40 ${(i - 2) * 17} ${-84 + Math.abs(i - 2) * 14}`, '#4f8a55', 9),
  ) + path(`M${x - 20} 284h40l-6 42h-28z`, '#c9825b');

const lamp = (x: number, top: number, foot: number): string =>
  line(`M${x} ${top}V${foot}m-12 0h24`, '#39414d', 4) +
  path(`M${x - 15} ${top - 34}h30l10 36h-50z`, '#f8dfa0');

const ROOMS: Record<string, (accent: string) => string> = {
  living: (accent) =>
    view(190, 60, 220, 130) +
    path('M130 340h340l50 46H80z', '#ece4d6') +
    rect(165, 218, 270, 80, accent, 16) +
    rect(148, 252, 304, 66, accent, 14) +
    rect(178, 266, 244, 26, '#ffffff26', 8) +
    rect(186, 232, 46, 38, '#f0c987', 9) +
    rect(368, 232, 46, 38, '#f4efe4', 9) +
    rect(230, 330, 140, 10, WOOD, 5) +
    line('M246 340l-6 26M354 340l6 26', '#6b5240', 5) +
    plant(80) +
    lamp(515, 170, 324),
  kitchen: (accent) =>
    view(235, 70, 130, 110) +
    repeat(4, (i) => rect(60 + (i % 2) * 76 + (i >> 1) * 330, 60, 72, 104, '#fff', 3)) +
    rect(56, 226, 488, 86, accent) +
    rect(50, 216, 500, 12, '#fafafa') +
    repeat(
      6,
      (i) => rect(62 + i * 80, 234, 76, 72, '#ffffff14', 2) + line(`M${90 + i * 80} 246h20`, '#e8d29a', 3),
    ) +
    line('M300 215v-22q10-14 20 0', '#8b949c', 4) +
    rect(170, 290, 260, 76, WOOD) +
    rect(170, 290, 260, 12, SHADE) +
    rect(156, 278, 288, 13, '#fff', 3) +
    repeat(3, (i) => circle(286 + i * 14, 271, 7, '#e0a12f')),
  bedroom: (accent) =>
    view(40, 70, 100, 140) +
    rect(250, 72, 110, 74, '#fff') +
    rect(257, 79, 96, 60, '#e6cf9f') +
    circle(322, 102, 12, '#b4684a') +
    rect(195, 178, 220, 110, WOOD, 12) +
    rect(212, 224, 86, 40, '#fff', 12) +
    rect(312, 224, 86, 40, '#fff', 12) +
    path('M195 256h220l34 76v26H161v-26z', '#fafafa') +
    path('M183 284h244l22 48v30H161v-30z', accent) +
    rect(161, 332, 288, 30, SHADE) +
    rect(446, 262, 64, 58, WOOD, 4) +
    lamp(478, 226, 260) +
    plant(556),
};

export function interior(room: string, random: Random): string | undefined {
  if (!Object.hasOwn(ROOMS, room)) return undefined;
  const floor =
    rect(0, 304, 600, 96, '#d2ab80') +
    repeat(4, (i) => line(`M0 ${318 + i * 22}h600`, SHADE, 1)) +
    rect(0, 296, 600, 9, '#fff');
  return rect(0, 0, 600, 400, random.pick(WALLS)) + floor + ROOMS[room]!(random.pick(ACCENTS));
}
