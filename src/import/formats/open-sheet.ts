import type { ImportOptions } from '../options.js';
import { allBytes, type ByteSource, checkSize, FILE_LIMITS, ImportError, type Sheet } from '../source.js';
import { decodeText } from './decode.js';
import { delimitedSheet } from './delimited.js';
import type { HeaderScore } from './header-row.js';
import { jsonSheet, parseJson } from './json.js';

const JSON_START = /^\s*(?:(?:```|\/\/|#).*\n\s*|\/\*[^]*?\*\/\s*)*(\{|\[\s*[[{\]"\d])/;
const HEAD_LENGTH = 256 * 1024;

/** Files that people mistake for a listing export, by their first bytes in hex. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^d0cf11e0/, 'This is an old-style (.xls) or password-protected workbook. Save it as .xlsx or CSV.'],
  [/^25504446/, 'This is a PDF. Export the listings as CSV or .xlsx.'],
  [/^1f8b/, 'The file is compressed with gzip. Unpack it first.'],
  [/^(89504e47|ffd8ff|47494638)/, 'This is an image, not a listing file.'],
];

/** Opens a file by what is in it, never by its name. */
export async function openSheet(
  source: ByteSource,
  options: ImportOptions,
  score: HeaderScore,
  warn: (warning: string) => void,
): Promise<Sheet> {
  checkSize(source.size, FILE_LIMITS.delimited, 'The file');
  let magic = '';
  for await (const chunk of source.chunks()) {
    magic = Array.from(chunk.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
    break;
  }
  if (/^504b0(304|506)/.test(magic)) {
    checkSize(source.size, FILE_LIMITS.workbook, 'The workbook');
    const { workbookSheet } = await import('./workbook.js');
    return workbookSheet(await allBytes(source), score, options.sheet, warn);
  }
  for (const [start, message] of OTHER_FORMATS) if (start.test(magic)) throw new ImportError(message);

  const texts = (): AsyncIterable<string> =>
    decodeText(source, options.encoding, () =>
      warn(
        'The file is not UTF-8, so it was read as Windows-1252. If letters look wrong, name its encoding with --encoding.',
      ),
    );
  let head = '';
  for await (const text of texts()) if ((head += text).length > HEAD_LENGTH) break;
  head = head.slice(0, HEAD_LENGTH);

  const controls = [...head.slice(0, 2000)].filter((char) => char < '\t').length;
  if (controls > Math.min(head.length, 2000) / 50 + 2)
    throw new ImportError('The file is not text, a workbook or JSON.');
  if (/^\s*<[!?a-z]/i.test(head))
    throw new ImportError('This is a web page or XML, not a listing file. Export it as CSV or .xlsx.');
  if (!JSON_START.test(head)) return delimitedSheet(head, texts, score);

  checkSize(source.size, FILE_LIMITS.json, 'The JSON file');
  let whole = '';
  for await (const text of texts()) whole += text;
  return jsonSheet(parseJson(whole), (keys) => score(keys) > 3);
}
