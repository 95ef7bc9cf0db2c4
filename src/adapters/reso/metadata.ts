/** What a server's `$metadata` says of its Property resource. Naming a field that it lacks is an error. */
export interface Metadata {
  /** Each field's type, such as `Edm.String` or `Collection(org.reso.metadata.enums.Appliances)`. */
  types: Record<string, string>;
  expandable: string[];
}

export function readMetadata(xml: string): Metadata | undefined {
  const entity = /<(?:\w+:)?EntityType\s[^>]*?\bName="Property"[^>]*>(.*?)<\/(?:\w+:)?EntityType>/s.exec(
    xml,
  )?.[1];
  if (!entity) return undefined;
  const metadata: Metadata = { types: {}, expandable: [] };
  for (const [tag, navigation] of entity.matchAll(/<(?:\w+:)?(Navigation)?Property\s[^>]*>/g)) {
    const [name, type = ''] = ['Name', 'Type'].map(
      (attribute) => new RegExp(`\\s${attribute}="([^"]*)"`).exec(tag)?.[1],
    );
    if (name && navigation) metadata.expandable.push(name);
    else if (name) metadata.types[name] = type;
  }
  return metadata;
}
