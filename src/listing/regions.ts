import { fold } from './text.js';

const REGIONS =
  'al alabama,ak alaska,az arizona,ar arkansas,ca california,co colorado,ct connecticut,de delaware,dc district of columbia,fl florida,ga georgia,hi hawaii,id idaho,il illinois,in indiana,ia iowa,ks kansas,ky kentucky,la louisiana,me maine,md maryland,ma massachusetts,mi michigan,mn minnesota,ms mississippi,mo missouri,mt montana,ne nebraska,nv nevada,nh new hampshire,nj new jersey,nm new mexico,ny new york,nc north carolina,nd north dakota,oh ohio,ok oklahoma,or oregon,pa pennsylvania,pr puerto rico,ri rhode island,sc south carolina,sd south dakota,tn tennessee,tx texas,ut utah,vt vermont,va virginia,wa washington,wv west virginia,wi wisconsin,wy wyoming,ab alberta,bc british columbia,mb manitoba,nb new brunswick,nl newfoundland and labrador,ns nova scotia,nt northwest territories,nu nunavut,on ontario,pe prince edward island,qc quebec,sk saskatchewan,yt yukon';

const spellings = new Map(
  REGIONS.split(',').flatMap((entry) => {
    const pair: [string, string] = [entry.slice(0, 2), entry.slice(3)];
    return pair.map((spelling) => [spelling, pair] as const);
  }),
);

/** The folded code and name of a US state or Canadian province, given either. */
export const regionSpellings = (text: string): [code: string, name: string] | undefined =>
  spellings.get(fold(text).replace(/\./g, ''));
