const CONTROL = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const LONGEST_QUOTE = 80;

/** Escapes what a terminal would obey, or what would reorder the text around it. */
export function printable(text: string): string {
  return text.replace(CONTROL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function quote(text: string): string {
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}\``;
}

/** Edits between two words, where swapping neighbours counts as one. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = swapped ? beforeLast[j - 2] + 1 : last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(replace, last[j] + 1, row[j - 1] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

/** The candidate that `word` is most likely a misspelling of. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_QUOTE) return undefined;
  let best: string | undefined;
  let bound = Math.floor(word.length / 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** The end of a sentence about an unknown word: the likely fix, or else some of the choices. */
export function suggest(word: string, candidates: readonly string[], spell = (name: string): string => name): string {
  const likely = closest(word, candidates);
  if (likely !== undefined) return `; did you mean ${quote(spell(likely))}?`;
  if (candidates.length === 0) return '.';
  const shown = candidates.slice(0, 8).map((name) => quote(spell(name)));
  return `; expected one of ${shown.join(', ')}${candidates.length > shown.length ? ', …' : '.'}`;
}

/** Our name for each of the names that others use, which are given with spaces between them. */
export function byOtherNames(names: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(names).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours] as const)),
  );
}
