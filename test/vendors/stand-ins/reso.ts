import { KEY, PRIVATE, refuse, revealed, standIn, streetParts } from './common.js';
import { bad, odataOrder, odataTest } from './odata.js';

const STATUSES = {
  'coming-soon': 'Coming Soon',
  'under-contract': 'Active Under Contract',
  sold: 'Closed',
  expired: 'Expired',
};
const GRID_FILTERS =
  /^(OriginatingSystemName|ModificationTimestamp|StandardStatus|PropertyType|ListingId|MlgCanView|OpenHouseDate)$/;
const LOOKUPS = ['StandardStatus', 'PropertyType'];
export const JPEG = Buffer.from([0xff, 0xd8, 0xff, 0xe0, 1, 2, 3]);

/** A sample listing as a Property row, with its photos and open houses. */
export function resoRow(given, { vendor, enums = 'string' } = {}) {
  const home = revealed(given);
  const street = streetParts(home.address);
  const lookup = (value) => (enums === 'string' ? value : value?.replaceAll(' ', ''));
  const prefixed = (id) => id && (vendor === 'mlsgrid' ? `SMP${id}` : id);
  const ids = { ListingKey: prefixed(`key-${home.id}`), ListingId: prefixed(home.id) };
  const changed = {
    OriginatingSystemName: 'sample',
    ModificationTimestamp: home.stamp ?? `${home.list_date}T12:00:00.000Z`,
    ...(vendor === 'mlsgrid' && { MlgCanView: true, MlgCanUse: ['IDX'] }),
  };
  return {
    ...ids,
    ...changed,
    ...(vendor === 'bridge' && {
      BridgeModificationTimestamp: changed.ModificationTimestamp,
      Coordinates: null,
    }),
    StandardStatus: lookup(STATUSES[home.status] ?? 'Active'),
    PropertyType: lookup(home.status === 'active-rental' ? 'Residential Lease' : home.property_type),
    PropertySubType: lookup(home.property_subtype),
    ListPrice: home.price,
    ClosePrice: home.sold_price,
    PreviousListPrice: home.previous_price,
    AssociationFee: home.hoa_fee,
    ListingContractDate: home.list_date,
    CloseDate: home.sold_date,
    PriceChangeTimestamp: home.price_drop_date && `${home.price_drop_date}T18:00:00Z`,
    BedroomsTotal: home.beds,
    BathroomsFull: Math.floor(home.baths),
    BathroomsHalf: home.baths % 1 ? 1 : null,
    BathroomsTotalInteger: Math.ceil(home.baths),
    LivingArea: home.sqft ?? 0,
    LotSizeSquareFeet: home.lot_sqft,
    LotSizeAcres: null,
    YearBuilt: home.year_built,
    StreetNumber: street.number,
    StreetDirPrefix: street.direction,
    StreetName: street.name,
    StreetSuffix: street.suffix,
    UnitNumber: street.unit,
    City: home.city,
    CityRegion: home.neighborhood,
    CountyOrParish: home.county,
    StateOrProvince: home.state,
    PostalCode: home.zip,
    Latitude: home.lat,
    Longitude: home.lng,
    ListAgentMlsId: prefixed(home.agent_id),
    CoListAgentMlsId: prefixed(home.co_agent_id),
    BuyerAgentMlsId: prefixed(home.seller_id),
    ListOfficeMlsId: prefixed(home.office_id),
    CoListOfficeMlsId: prefixed(home.co_office_id),
    BuyerOfficeMlsId: prefixed(home.buyer_office_id),
    InteriorFeatures:
      vendor === 'trestle' ? home.amenities?.map(lookup).join() : (home.amenities ?? ['None']),
    PublicRemarks: home.description,
    PhotosCount: home.photos?.length ?? 0,
    InternetEntireListingDisplayYN: null,
    InternetAddressDisplayYN: !home.address_withheld,
    PrivateRemarks: PRIVATE,
    OwnerName: PRIVATE,
    Media: [
      ...(home.photos ?? []).map((MediaURL, i) => ({
        MediaKey: `${home.id}-${i}`,
        MediaURL,
        Order: String(i + 1),
      })),
      { MediaURL: `https://photos.example/${PRIVATE}`, Permission: ['Agent Only'] },
    ],
    OpenHouse: (home.open_houses ?? []).map(({ start, end }) => ({
      ...ids,
      ...changed,
      OpenHouseKey: `${home.id} ${start}`,
      OpenHouseDate: start.slice(0, 10),
      OpenHouseStartTime: new Date(start).toISOString(),
      OpenHouseEndTime: new Date(end).toISOString(),
      OpenHouseRemarks: PRIVATE,
    })),
    ...home.row,
  };
}

/** Bridge has its photos inline, and calls the other relation OpenHouses. */
const relations = ({ vendor }) => (vendor === 'bridge' ? ['OpenHouses'] : ['Media', 'OpenHouse']);

function metadata(server) {
  const typeOf = (name) =>
    /Timestamp$/.test(name)
      ? 'Edm.DateTimeOffset'
      : /Date$/.test(name)
        ? 'Edm.Date'
        : LOOKUPS.includes(name)
          ? `Sample.Enums.${name}`
          : 'Edm.String';
  const fields = server.fields.map((name) => `<Property Name="${name}" Type="${typeOf(name)}"/>`);
  const links = relations(server).map(
    (name) => `<NavigationProperty Name="${name}" Type="Collection(Sample.${name})"/>`,
  );
  return `<edmx:Edmx><EntityType Name="PropertyRooms"></EntityType><EntityType Name="Property">${[...fields, ...links].join('')}</EntityType></edmx:Edmx>`;
}

function checkGrid(query, headers) {
  const filter = query.get('$filter') ?? '';
  if (!/gzip/.test(headers['accept-encoding'])) bad('Compression is required');
  if (filter.split('OriginatingSystemName eq').length !== 2) bad('Name exactly one OriginatingSystemName');
  if (filter.split(' or ').length > 6 || query.has('$orderby') || query.get('$top') > 1000)
    bad('Not a replication query');
}

function collection({ path, query, headers }, server) {
  const { vendor, enums } = server;
  const isProperty = path.endsWith('/Property');
  const checkField = (name) => !isProperty || server.fields.includes(name) || bad(`Unknown field ${name}`);
  if (vendor === 'mlsgrid') checkGrid(query, headers);
  if (vendor === 'trestle' && (enums === 'string') !== query.has('PrettyEnums')) bad('Wrong style of enums');
  const test = odataTest(query.get('$filter') ?? 'ListingKey ne null', (name, token) => {
    if (vendor === 'mlsgrid' && !GRID_FILTERS.test(name)) bad(`${name} cannot be searched`);
    if (
      LOOKUPS.includes(name) &&
      token !== 'null' &&
      (enums === 'namespaced') !== token.startsWith(`Sample.Enums.${name}'`)
    )
      bad(`${token} is no ${name}`);
    checkField(name);
  });
  const all = isProperty ? server.rows : server.rows.flatMap((row) => row.OpenHouse);
  const found = all.filter(test).sort(odataOrder(query.get('$orderby') ?? 'ModificationTimestamp'));
  const [skip, top] = [Number(query.get('$skip')), Number(query.get('$top') ?? 10)];
  if (vendor === 'bridge' && (top > 200 || skip + top > 10_000)) bad('Too deep');
  const size = Math.min(top, server.pageCap);
  const [selected, expanded = []] = ['$select', '$expand'].map((option) => query.get(option)?.split(','));
  for (const name of expanded)
    if (!relations(server).includes(name) || (vendor === 'bridge' && !selected.includes(name)))
      bad(`Cannot expand ${name}`);
  selected?.filter((name) => !expanded.includes(name)).forEach(checkField);
  const shape = (row) => {
    const names = [
      ...(selected ?? Object.keys(row).filter((name) => !['Media', 'OpenHouse'].includes(name))),
      ...expanded,
    ];
    return Object.fromEntries(
      names.map((name) => [name, row[name === 'OpenHouses' ? 'OpenHouse' : name] ?? null]),
    );
  };
  // A server that keeps to the standard reads `$top` as a total; the others, as a page size.
  const left = vendor === 'other' ? top - size : top;
  const next = new URLSearchParams({ ...Object.fromEntries(query), $skip: skip + size, $top: left });
  return {
    ...(query.has('$count') && { '@odata.count': found.length }),
    value: found.slice(skip, skip + size).map(shape),
    ...(left &&
      skip + size < found.length && {
        '@odata.nextLink': `${server.linkRoot ?? (vendor === 'other' ? '' : server.url)}${path}?${next}`,
      }),
  };
}

function issueToken({ body }, server) {
  const form = new URLSearchParams(body);
  if (
    form.get('grant_type') !== 'client_credentials' ||
    form.get('client_secret') !== KEY ||
    form.get('scope') !== 'api'
  )
    refuse(400, { error: `invalid_client ${body}` });
  server.token = `sample-token-${++server.issued}`;
  return { access_token: server.token, expires_in: 28_800, token_type: 'Bearer' };
}

/** Its root is `${server.url}/odata`. */
export function startReso(listings, { vendor = 'other', enums = 'string', pageCap = 5 } = {}) {
  const rows = listings.map((listing) => resoRow(listing, { vendor, enums }));
  const fields = Object.keys(resoRow({ id: '', list_date: '' }, { vendor })).filter(
    (name) => name !== 'OpenHouse' && !relations({ vendor }).includes(name),
  );
  return standIn({ rows, fields, vendor, enums, pageCap, token: KEY, issued: 0 }, (call, server) => {
    if (call.path.endsWith('/connect/token')) return issueToken(call, server);
    if (call.path.startsWith('/media/'))
      return call.headers['user-agent'] === KEY ? JPEG : refuse(403, 'No token');
    if (call.headers.authorization !== `Bearer ${server.token}`)
      refuse(401, { error: { message: `Bad ${call.headers.authorization}` } });
    return call.path === '/odata/$metadata' ? metadata(server) : collection(call, server);
  });
}
