// A snapshot is Brotli-compressed JSON: `{ format: 1, sets: { NAME: { PATH: CONTENT } } }`.
import { Buffer } from 'node:buffer';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';

const FORMAT = 1;

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Named sets of files, as the content of one file. */
export function toSnapshot(sets) {
  const json = JSON.stringify({ format: FORMAT, sets: mapValues(sets, Object.fromEntries) });
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  return brotliCompressSync(json, { params }).toString('latin1');
}

export function fromSnapshot(content) {
  const { format, sets } = JSON.parse(brotliDecompressSync(Buffer.from(content, 'latin1')));
  if (format !== FORMAT) throw new Error(`its format is ${format}, so use a newer template`);
  return mapValues(sets, (files) => new Map(Object.entries(files)));
}
