import { isList, isObject } from '../../core/host.js';
import { isRounded } from './numbers.js';

/** The parser that locates things recurses, and no data that deep is valid anyway. */
export const MAX_NESTING = 1000;

const NUMBER = /[\d.eE+-]+/y;

/** The position of the quote that closes the text which opens at `start`. */
function endOfText(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); end > 0; end = json.indexOf('"', end + 1)) {
    let before = end - 1;
    while (json[before] === '\\') before--;
    if ((end - before) % 2 === 1) return end;
  }
  return json.length;
}

/** How many properties are written, or nothing if the nesting is too deep or a number is read as another. */
function propertiesWritten(json: string): number | undefined {
  let [properties, depth] = [0, 0];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') at = endOfText(json, at);
    else if (character === ':') properties++;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      if (++depth > MAX_NESTING) return undefined;
    } else if (character >= '0' && character <= '9') {
      NUMBER.lastIndex = at;
      NUMBER.test(json);
      const written = json.slice(at, NUMBER.lastIndex);
      if (!Number.isFinite(+written) || isRounded(+written, written)) return undefined;
      at += written.length - 1;
    }
  }
  return properties;
}

function propertiesIn(value: unknown): number {
  if (!isList(value) && !isObject(value)) return 0;
  const entries = isList(value) ? value : Object.values(value);
  let count = isList(value) ? 0 : entries.length;
  for (const entry of entries) count += propertiesIn(entry);
  return count;
}

/** The value of a JSON text if `JSON.parse` loses nothing of it, and otherwise `undefined`, without saying why. */
export function readPlainJson(json: string): unknown {
  const written = propertiesWritten(json);
  if (written === undefined) return undefined;
  try {
    const value: unknown = JSON.parse(json);
    return propertiesIn(value) === written ? value : undefined;
  } catch {
    return undefined;
  }
}
