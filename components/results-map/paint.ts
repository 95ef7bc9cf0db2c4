import type { RadiusTerm } from '../../src/filter/query.js';
import type { Location } from '../../src/listing/place.js';
import type { Cluster } from '../../src/listing/results.js';
import type { MapView } from './map-view.js';
import { areaRings, type AreaTerm, feature, nameFeatures, outlineFeatures } from './overlays.js';

/** All that the map draws beneath its pins. */
export interface Scene {
  clusters: Cluster[];
  boundaries?: Location[];
  picked?: Location[];
  names?: Location[];
  areas: AreaTerm[];
  circles: RadiusTerm[];
  distanceText(circle: RadiusTerm): string;
}

export function paintOverlays(view: MapView, scene: Scene): void {
  const { clusters, names = [], areas, circles } = scene;
  for (const overlay of ['boundaries', 'picked'] as const) {
    const places = scene[overlay] ?? [];
    view.show(overlay, places.map(({ locationId }) => locationId).join(), () => outlineFeatures(places));
  }
  view.show('names', `${names.length}`, () => nameFeatures(names));
  const points = clusters.map(({ lng, lat }) => [lng, lat]);
  view.show('pins', points.join(), () =>
    points.map((coordinates) => feature({ type: 'Point', coordinates })),
  );
  view.show('drawn', JSON.stringify(areas), () =>
    areas.flatMap(areaRings).map((ring) => feature({ type: 'Polygon', coordinates: [ring] })),
  );
  view.show('distance', JSON.stringify(circles), () =>
    circles.map((circle) =>
      feature(
        { type: 'Point', coordinates: areaRings(circle)[0]![0]! },
        { name: scene.distanceText(circle), rank: 1 },
      ),
    ),
  );
}
