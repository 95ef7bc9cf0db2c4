import { growBox } from '../listing/geo.js';
import { ADDRESS_PARTS, type AddressGroup } from '../listing/results.js';
import type { DictionaryColumn } from './columns.js';
import type { Table } from './table.js';

type Branch = Map<number, Branch | AddressGroup>;

/** Groups rows by every part of their address above the street. Places are made from these. */
export function addressGroups(table: Table, rows: Uint32Array): AddressGroup[] {
  const columns = ADDRESS_PARTS.flatMap((part) => table.columns.get(part) ?? []) as DictionaryColumn[];
  const [lngs, lats] = [table.numbers('lng'), table.numbers('lat')];
  const groups: AddressGroup[] = [];
  const root: Branch = new Map();
  for (const row of rows) {
    let branch = root;
    for (const { codes } of columns) {
      let next = branch.get(codes[row]!) as Branch | undefined;
      if (!next) branch.set(codes[row]!, (next = new Map()));
      branch = next;
    }
    let group = branch.get(0) as AddressGroup | undefined;
    if (!group) {
      group = { ...Object.fromEntries(columns.map((column) => [column.name, column.get(row)])), count: 0 };
      branch.set(0, group);
      groups.push(group);
    }
    group.count++;
    const [lng = NaN, lat = NaN] = [lngs?.[row], lats?.[row]];
    if (!isNaN(lng + lat)) growBox((group.bounds ??= [lng, lat, lng, lat]), lng, lat);
  }
  return groups;
}
