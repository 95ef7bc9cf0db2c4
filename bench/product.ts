// What the benchmarks use of the product. `run.js` bundles it, so that they time the code as it ships.
export { Random } from '../demo/random.js';
export { sampleListing } from '../demo/sample-listings.js';
export { backendAdapter } from '../src/adapters/engine/backend-adapter.js';
export { Engine } from '../src/engine/engine.js';
export { parseFilter } from '../src/filter/parse.js';
export { clusterGrid, mercatorY, mergeNeighbours } from '../src/listing/clusters.js';
export { areaTest, boxAround } from '../src/listing/geo.js';
export { Suggester } from '../src/locations/suggester.js';
