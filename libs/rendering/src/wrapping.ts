/** Breaks after a blank, a dot or a comma where one is near. Nothing is dropped, so the pieces add up to the text. */
export function wrap(text: string, width: number): string[] {
  const pieces: string[] = [];
  let rest = text;
  while (rest.length > width) {
    const head = rest.slice(0, width);
    const [blank, sign] = [head.lastIndexOf(' ') + 1, Math.max(head.lastIndexOf('.'), head.lastIndexOf(',')) + 1];
    const end = [blank, sign].find((place) => place > width / 2) ?? (/[\ud800-\udbff]$/.test(head) ? width - 1 : width);
    pieces.push(rest.slice(0, end));
    rest = rest.slice(end);
  }
  return [...pieces, rest];
}
