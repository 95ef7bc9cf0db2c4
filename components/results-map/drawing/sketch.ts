import {
  type GeoJSONStoreFeatures,
  TerraDraw,
  TerraDrawCircleMode,
  TerraDrawFreehandMode,
  TerraDrawModeUndoRedo,
  TerraDrawPolygonMode,
  TerraDrawSelectMode,
} from 'terra-draw';
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter';
import type { MapView } from '../map-view.js';
import { areaRings, type AreaTerm } from '../overlays.js';

export { fittedShape, ringAsRadius } from '../../../src/state/drawn-area.js';

export type Tool = 'polygon' | 'freehand' | 'circle' | 'edit';

const PRECISION = 9;
/** How near the first corner a click closes the shape. Terra Draw's own 40 pixels swallows the corners of a small one. */
const CLOSING_PIXELS = 22;

const TAP_PIXELS = 4;

/** Terra Draw starts a drag where the pointer is after its first move, which puts a quickly drawn circle off centre. */
function startDragsAtThePress(canvas: HTMLElement, signal: AbortSignal): void {
  let press: PointerEvent | undefined;
  const options = { capture: true, signal };
  canvas.addEventListener('pointerdown', (event) => (press = event), options);
  canvas.addEventListener('pointerup', () => (press = undefined), options);
  const moved = (event: PointerEvent): void => {
    if (!press) return;
    const { clientX, clientY } = press;
    if (Math.hypot(event.clientX - clientX, event.clientY - clientY) < TAP_PIXELS)
      return event.stopImmediatePropagation();
    press = undefined;
    canvas.dispatchEvent(new PointerEvent('pointermove', { clientX: clientX + 1, clientY, isPrimary: true }));
  };
  canvas.addEventListener('pointermove', moved, options);
}

/** Terra Draw, for as long as a tool is in hand. What was drawn lives in the search, not here. */
export class Sketch {
  #draw: TerraDraw;
  #cooperative: boolean;
  #stopped = new AbortController();

  constructor(
    readonly view: MapView,
    tool: Tool,
    on: { changed(rings: number[][][]): void; finished(rings: number[][][]): void },
  ) {
    const { map } = view;
    const { accent, surface } = view.options.palette;
    const styles = { fillColor: accent, fillOpacity: 0.12, outlineColor: accent, outlineWidth: 2.5 };
    const closing = {
      closingPointColor: surface,
      closingPointOutlineColor: accent,
      closingPointWidth: 6,
      closingPointOutlineWidth: 2,
    };
    const drawInteraction = 'click-move-or-drag';
    this.#draw = new TerraDraw({
      adapter: new TerraDrawMapLibreGLAdapter({ map, coordinatePrecision: PRECISION }),
      undoRedo: { modeLevel: new TerraDrawModeUndoRedo() },
      modes: [
        new TerraDrawPolygonMode({
          pointerDistance: CLOSING_PIXELS,
          showCoordinatePoints: tool === 'polygon',
          styles: { ...styles, ...closing, coordinatePointColor: accent },
        }),
        new TerraDrawFreehandMode({ drawInteraction, minDistance: 6, styles: { ...styles, ...closing } }),
        new TerraDrawCircleMode({ drawInteraction, projection: 'globe', styles }),
        new TerraDrawSelectMode({
          pointerDistance: CLOSING_PIXELS,
          keyEvents: { deselect: null, delete: 'Delete', rotate: null, scale: null },
          flags: {
            polygon: {
              feature: {
                draggable: true,
                selfIntersectable: true,
                coordinates: { draggable: true, deletable: true, midpoints: { draggable: true } },
              },
            },
            circle: { feature: { draggable: true, coordinates: { resizable: 'center-fixed' } } },
          },
          styles: {
            selectedPolygonColor: accent,
            selectedPolygonFillOpacity: 0.12,
            selectedPolygonOutlineColor: accent,
            selectionPointColor: surface,
            selectionPointOutlineColor: accent,
            selectionPointWidth: 5,
            midPointColor: accent,
          },
        }),
      ],
    });
    // While drawing, one finger draws and does not scroll the page.
    this.#cooperative = map.cooperativeGestures.isEnabled();
    map.cooperativeGestures.disable();
    if (tool === 'circle' || tool === 'freehand') startDragsAtThePress(map.getCanvas(), this.#stopped.signal);
    this.#draw.start();
    this.#draw.setMode(tool === 'edit' ? 'select' : tool);
    this.#draw.on('change', () => on.changed(this.rings));
    // Terra Draw is still tidying up after its own event.
    this.#draw.on('finish', () => setTimeout(() => this.#draw.enabled && on.finished(this.rings)));
  }

  get rings(): number[][][] {
    return this.#draw
      .getSnapshot()
      .flatMap(({ geometry }) => (geometry.type === 'Polygon' ? [geometry.coordinates[0]!] : []));
  }

  /** Puts an area up for editing, in place of any other. */
  load(area: AreaTerm): void {
    const draw = this.#draw;
    draw.clear();
    const features = areaRings(area).map((ring): GeoJSONStoreFeatures => ({
      id: draw.getFeatureId(),
      type: 'Feature',
      geometry: {
        type: 'Polygon',
        coordinates: [ring.map((point) => point.map((degrees) => Number(degrees.toFixed(PRECISION))))],
      },
      properties: { mode: area.kind === 'radius' ? 'circle' : 'polygon' },
    }));
    const added = draw.addFeatures(features).findLast(({ valid }) => valid);
    if (added?.id) draw.selectFeature(added.id);
  }

  /** Takes back the last corner of the shape in progress, if there is one. */
  undo(): boolean {
    return this.#draw.canUndo() && this.#draw.undo();
  }

  /** A click at the middle of the map. It is how the keyboard places a corner, having panned there. */
  clickCentre(): void {
    const canvas = this.view.map.getCanvas();
    const { x, y, width, height } = canvas.getBoundingClientRect();
    const at = { clientX: x + width / 2, clientY: y + height / 2, isPrimary: true, button: 0 };
    for (const type of ['pointermove', 'pointerdown', 'pointerup'])
      canvas.dispatchEvent(new PointerEvent(type, at));
  }

  finish(): void {
    this.view.map.getCanvas().dispatchEvent(new KeyboardEvent('keyup', { key: 'Enter' }));
  }

  stop(): void {
    this.#stopped.abort();
    this.#draw.stop();
    this.view.map.dragPan.enable();
    this.view.map.dragRotate.disable();
    if (this.#cooperative) this.view.map.cooperativeGestures.enable();
  }
}
