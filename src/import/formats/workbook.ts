import { unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { type Cell, checkSize, FILE_LIMITS, ImportError, type Sheet } from '../source.js';
import { findHeader, type HeaderScore, requireHeader } from './header-row.js';

/** Unpacks within the limit and packs again uncompressed, which also keeps the reader from starting workers. */
function unpacked(bytes: Uint8Array): ArrayBuffer {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      checkSize((total += originalSize), FILE_LIMITS.unpackedWorkbook, 'Unpacked, the workbook');
      return true;
    },
  });
  if (!Object.keys(parts).some((name) => /workbook\.xml$/i.test(name))) {
    throw new ImportError(
      'This is a zip archive, but not an Excel workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  return zipSync(parts, { level: 0 }).slice().buffer;
}

function toCell(value: unknown): Cell {
  if (!(value instanceof Date)) return typeof value === 'number' ? value : String(value ?? '');
  if (isNaN(value.getTime())) return '';
  // A workbook's times are wall-clock times, stored as fractions that fall just short of the second.
  const time = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().slice(0, 19);
  return time < '1905' ? time.slice(11) : time.replace('T00:00:00', '');
}

export async function workbookSheet(
  bytes: Uint8Array,
  score: HeaderScore,
  wanted: string | undefined,
  warn: (warning: string) => void,
): Promise<Sheet> {
  let sheets;
  try {
    sheets = await readWorkbook(unpacked(bytes));
  } catch (error) {
    if (error instanceof ImportError) throw error;
    throw new ImportError(`The workbook is damaged or incomplete (${(error as Error).message}).`);
  }
  const readings = sheets.map(({ sheet: name, data }) => {
    const rows = data.map((cells, i) => ({ number: i + 1, cells: cells.map(toCell) }));
    return { name, rows, found: findHeader(rows, score) };
  });
  const best = Math.max(...readings.map(({ found }) => found.score));
  const chosen = readings.find(({ name, found }) => (wanted ? name === wanted : found.score === best));
  const names = (list: typeof readings): string => list.map(({ name }) => `"${name}"`).join(', ');
  if (!chosen)
    throw new ImportError(`The workbook has no sheet "${wanted ?? ''}"; it has ${names(readings)}.`);
  const { found, rows } = chosen;
  requireHeader(found);
  const others = readings.filter((other) => other !== chosen && other.found.score > 1);
  if (others.length && !wanted)
    warn(`Read the sheet "${chosen.name}" and not ${names(others)}. Choose with --sheet.`);
  return { header: found.header, preamble: found.preamble, batches: () => [rows.slice(found.row)] };
}
