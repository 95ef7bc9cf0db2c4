import { headerWords } from './names.js';

const PERSON =
  '(?:home ?|co ?)?(?:owner|seller|occupant|tenant|landlord|buyer|client|vendor|resident|borrower|lead)s?';
const DETAIL =
  '(?:name|first|last|full|phone|ph|tel|telephone|mobile|cell|fax|e ?mail|contact|mail|mailing|addr|address|city|state|zip|info|note|motivation|dob|ssn)';

/** What IDX rules keep off a public site: access, people's details, broker-only remarks, agreement and pay. */
const PRIVATE = new RegExp(
  [
    '\\bshow(ing|ings)? ?(instr|info|req|contact|phone|note|remark|desc|detail|serv|time|attend|consider|days|start|end|advance)',
    '^showings?$|\\bto show\\b|appointment|\\bappt\\b',
    'lock ?box|key ?(box|safe|code|location|pad)|\\bsupra\\b|\\bcombo\\b|combination|\\b(lb|cbs)\\b|pass ?(word|code)',
    '(gate|alarm|access|door|entry|garage|security) ?(code|pin|instr|info|note)|^alarm$',
    `\\b${PERSON} ?\\d? ?${DETAIL}`,
    `${DETAIL} of (the )?${PERSON}`,
    `^${PERSON} ?\\d?$|occupant|^occupancy|occupied by|mailing`,
    '(private|agent|broker|realtor|member|office|internal|admin|staff|non ?public|mls|syndication only)s? ?(only |to agent )?(remark|rmk|note|comment)',
    '(remark|note|comment)s? (for |to )?(private|agent|broker|realtor|internal|office)|confidential|^(private|internal)$',
    'commission|compensation|\\bco ?op (fee|comp)|\\b(bac|soc|sac)\\b|(agent|agency|broker|buyer|selling office) (comp|fee|bonus)|dual (or )?variable',
    'listing (agreement|service|contract type)|(agreement|contract) type|expir(ation|y|es|e)|\\bssn\\b|social security',
  ].join('|'),
);

/** Likely private in an agent's own spreadsheet, but `--map` can say otherwise. */
const LIKELY_PRIVATE =
  /^((my|personal|other|additional) )?notes?( \d)?$|^(contact|(home|cell|mobile|work) )? ?(name|phone|e ?mail|tel|mobile|cell)?( number| address)?$|^(first|last) name$/;

export function privacyOf(header: string): 'private' | 'likely' | undefined {
  const name = headerWords(header);
  if (/^open house|\bopen house showing\b/.test(name) && !/instr|code|note|remark/.test(name))
    return undefined;
  if (PRIVATE.test(name)) return 'private';
  return name && name !== 'name' && name !== 'address' && LIKELY_PRIVATE.test(name) ? 'likely' : undefined;
}
