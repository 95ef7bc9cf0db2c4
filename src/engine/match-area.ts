import type { RadiusTerm } from '../filter/query.js';
import {
  areaTest,
  type Box,
  boxAround,
  circleBox,
  distanceKm,
  KM_PER_MILE,
  type PointTest,
  type Polygon,
} from '../listing/geo.js';
import { NOTHING, numberStep, SLOW, type Step } from './match-field.js';
import { scanSome, scanWith } from './scans.js';
import type { Table } from './table.js';

export function boxSteps(table: Table, [west, south, east, north]: Box): Step[] {
  const between = (min: number, max: number): Step => numberStep(table, table.numbers('lng'), min, max);
  const across: Step =
    west <= east
      ? between(west, east)
      : { scan: scanSome([between(west, 180).scan, between(-180, east).scan]), share: 1 };
  return [numberStep(table, table.numbers('lat'), south, north), across];
}

function pointStep(table: Table, test: PointTest): Step {
  const [lngs, lats] = [table.numbers('lng'), table.numbers('lat')];
  return lngs && lats ? { scan: scanWith((row) => test(lngs[row]!, lats[row]!)), share: SLOW } : NOTHING;
}

export const polygonSteps = (table: Table, polygons: Polygon[]): Step[] =>
  polygons.length
    ? [
        ...boxSteps(table, boxAround(polygons.flatMap((polygon) => polygon[0] ?? []))),
        pointStep(table, areaTest(polygons)),
      ]
    : [NOTHING];

export function radiusSteps(table: Table, { centre, distance, unit }: RadiusTerm): Step[] {
  const km = unit === 'km' ? distance : distance * KM_PER_MILE;
  return [
    ...boxSteps(table, circleBox(centre, km)),
    pointStep(table, (x, y) => distanceKm(centre, [x, y]) <= km),
  ];
}
