import { type GeoJSONSource, Map as MapLibre, setWorkerUrl, type StyleSpecification } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import mapLibreCss from 'maplibre-gl/dist/maplibre-gl.css?inline';
import type { Box, Position } from '../../src/listing/geo.js';
import { settings } from '../../src/state/settings.js';
import type { Camera, Viewport } from './camera.js';
import { mapStyle, type Overlay, type Palette } from './layers.js';

export interface ViewOptions {
  container: HTMLElement;
  camera: Camera;
  basemap?: StyleSpecification;
  palette: Palette;
  /** MapLibre's own wording. */
  locale: Record<string, string>;
  /** The camera came to rest. Only a move that the visitor made may search, or a fit would search for ever. */
  rested(byVisitor: boolean): void;
  clicked(locationId: string | undefined): void;
  basemapFailed(): void;
}

const FIT_MAX_ZOOM = 15.5;
const BY_VISITOR = { byVisitor: true };

let sheet: CSSStyleSheet | undefined;

/** All that the map element asks of MapLibre. This module, and MapLibre with it, loads when a map is first seen. */
export class MapView {
  readonly map: MapLibre;
  /** Its children are kept over the points in their `data-lng` and `data-lat`. */
  readonly pins = document.createElement('div');
  readonly ready: Promise<unknown>;
  #shown = new Map<Overlay, string>();
  #byVisitor = false;

  /** @throws where there is no WebGL 2. */
  constructor(readonly options: ViewOptions) {
    const { container, basemap, palette, locale } = options;
    const root = container.getRootNode() as ShadowRoot;
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(mapLibreCss);
    if (!root.adoptedStyleSheets.includes(sheet))
      root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
    setWorkerUrl(new URL(settings.mapWorker ?? workerUrl, document.baseURI).href);

    const pageScrolls = document.documentElement.scrollHeight > innerHeight + 1;
    const map = (this.map = new MapLibre({
      container,
      style: mapStyle(basemap, palette),
      locale,
      // One finger, or the wheel, belongs to the page wherever the page scrolls.
      cooperativeGestures: pageScrolls || matchMedia('(pointer: coarse)').matches,
      dragRotate: false,
      touchPitch: false,
      maxPitch: 0,
      maxZoom: 19,
      renderWorldCopies: false,
      attributionControl: basemap ? { compact: false } : false,
    }));
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    this.ready = map.once('style.load');
    map.getCanvasContainer().append(this.pins);
    this.moveTo(options.camera, false);

    const noteCause = (event: object): unknown =>
      (this.#byVisitor ||= !!(event as { originalEvent?: Event }).originalEvent || 'byVisitor' in event);
    map.on('movestart', noteCause);
    map.on('move', (event) => {
      noteCause(event);
      this.placePins();
    });
    map.on('moveend', () => {
      const byVisitor = this.#byVisitor;
      this.#byVisitor = false;
      options.rested(byVisitor);
    });
    map.on('click', ({ point, originalEvent }) => {
      if (originalEvent.target !== map.getCanvas()) return;
      // Of places that overlap, the smallest is the one meant.
      const hits = map.getLayer('mbb-boundaries')
        ? map.queryRenderedFeatures(point, { layers: ['mbb-boundaries'] })
        : [];
      options.clicked(
        hits.sort((a, b) => a.properties.size - b.properties.size)[0]?.properties.id as string | undefined,
      );
    });
    map.on('error', (event) => {
      if ('sourceId' in event && !String(event.sourceId).startsWith('mbb-')) options.basemapFailed();
      else console.warn(`mbb-widgets: ${event.error.message}`);
    });
  }

  get viewport(): Viewport {
    const bounds = this.map.getBounds();
    const within = (degrees: number, limit: number): number =>
      Number(Math.max(-limit, Math.min(limit, degrees)).toFixed(5));
    const bbox: Box = [
      within(bounds.getWest(), 180),
      within(bounds.getSouth(), 90),
      within(bounds.getEast(), 180),
      within(bounds.getNorth(), 90),
    ];
    const { lng, lat } = this.map.getCenter();
    return {
      bbox,
      centre: [within(lng, 180), within(lat, 90)],
      zoom: Number(Math.max(0, this.map.getZoom()).toFixed(2)),
    };
  }

  moveTo(camera: Camera, animate = true, byVisitor = false): void {
    const { map } = this;
    // A map that was hidden a moment ago still has its old size.
    map.resize();
    let target = { center: 'centre' in camera ? camera.centre : undefined, zoom: camera.zoom };
    if ('box' in camera) {
      const [west, south, east, north] = camera.box;
      const { clientWidth, clientHeight } = map.getContainer();
      const padding = camera.exact ? 0 : Math.min(64, clientWidth / 8, clientHeight / 6);
      const fit = map.cameraForBounds([west, south, east < west ? east + 360 : east, north], {
        padding,
        maxZoom: camera.exact || byVisitor ? 19 : FIT_MAX_ZOOM,
      });
      target = { center: fit?.center as Position | undefined, zoom: camera.zoom ?? fit?.zoom };
    }
    if (target.center)
      map.easeTo({ ...target, duration: animate ? 350 : 0 }, byVisitor ? BY_VISITOR : undefined);
  }

  zoomBy(levels: number): void {
    this.map.zoomTo(this.map.getZoom() + levels, { duration: 250 }, BY_VISITOR);
  }

  placePins(): void {
    for (const pin of this.pins.querySelectorAll('button')) {
      const { x, y } = this.map.project([Number(pin.dataset.lng), Number(pin.dataset.lat)]);
      pin.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px) translate(-50%, -50%)`;
    }
  }

  /** Replaces an overlay's features, unless `key` says that they are those on show. */
  show(overlay: Overlay, key: string, features: () => GeoJSON.Feature[]): void {
    if (this.#shown.get(overlay) === key) return;
    this.#shown.set(overlay, key);
    const data: GeoJSON.FeatureCollection = { type: 'FeatureCollection', features: features() };
    void this.ready.then(() => this.map.getSource<GeoJSONSource>(`mbb-${overlay}`)?.setData(data));
  }

  remove(): void {
    this.map.remove();
  }
}
