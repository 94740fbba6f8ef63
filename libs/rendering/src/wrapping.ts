/** After a blank, the dot or comma in the fewest brackets, or a word of a name. Only the line's second half is looked at. */
function breakIn(head: string): number {
  const blank = head.lastIndexOf(' ') + 1;
  if (blank > head.length / 2) return blank;
  const word = /^.*(?:[a-z](?=[A-Z])|_)/.exec(head)?.[0].length ?? 0;
  let best = { end: word > head.length / 2 ? word : head.length - Number(/[\ud800-\udbff]$/.test(head)), depth: Infinity };
  for (let index = 0, depth = 0; index < head.length; index++) {
    if ('({'.includes(head[index])) depth++;
    else if (')}'.includes(head[index])) depth--;
    else if ('.,'.includes(head[index]) && index >= head.length / 2 && depth <= best.depth) best = { end: index + 1, depth };
  }
  return best.end;
}

/** Nothing is dropped, so the pieces add up to the text. */
export function wrap(text: string, width: number): string[] {
  const pieces: string[] = [];
  let start = 0;
  while (text.length - start > width) pieces.push(text.slice(start, (start += breakIn(text.slice(start, start + width)))));
  return [...pieces, text.slice(start)];
}
