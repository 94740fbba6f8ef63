/** Edits that turn one word into the other, where swapping two neighbours is one edit; any number above `most` if there are more. */
export function editDistance(a: string, b: string, most: number): number {
  const from = (i: number, j: number, left: number): number => {
    for (; i < a.length && a[i] === b[j]; i++) j++;
    if (i === a.length || j === b.length) return a.length - i + b.length - j;
    if (left === 0) return 1;
    const swapped = a[i] === b[j + 1] && a[i + 1] === b[j] ? from(i + 2, j + 2, left - 1) : Infinity;
    return 1 + Math.min(swapped, from(i + 1, j + 1, left - 1), from(i + 1, j, left - 1), from(i, j + 1, left - 1));
  };
  return from(0, 0, most);
}

/** A hint is not worth a long search. */
const LONGEST_COMPARED = 60;
const MOST_COMPARED = 500;

/** The candidate that `word` is most likely a slip for. Short words match only by case, since they all look alike. */
export function nearestWord(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const lowerCase = word.toLowerCase();
  let compared = 0;
  let tolerance = Math.min(2, Math.floor(word.length / 3));
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (++compared > MOST_COMPARED) break;
    if (candidate === word || Math.abs(candidate.length - word.length) > tolerance) continue;
    const distance = editDistance(lowerCase, candidate.toLowerCase(), tolerance);
    if (distance > tolerance) continue;
    nearest = candidate;
    tolerance = distance - 1;
  }
  return nearest;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestWord(word, candidates);
  return nearest === undefined ? undefined : `Did you mean ${nearest}?`;
}
