// Lines are broken between the fields of a message and between notes, never inside one.

export interface Piece {
  readonly text: string;
  /** What comes between it and the piece before, on the same line. */
  readonly gap: string;
  /** What comes before it if it has to start a line. */
  readonly indent: string;
}

export function wrap(start: string, [first, ...rest]: readonly Piece[], columns: number): string[] {
  if (first === undefined) return [];
  const lines = [start + first.text];
  for (const { text, gap, indent } of rest) {
    const joined = lines[lines.length - 1] + gap + text;
    if (joined.length <= columns) lines[lines.length - 1] = joined;
    else lines.push(indent + text);
  }
  return lines;
}

/** Lines such as `& Secret(n1(Na),set_5);  Add a to set_5;`. */
export function wrapNotes(margin: string, notes: readonly string[], columns: number): string[] {
  return wrap(`${margin}& `, notes.map((text) => ({ text, gap: '  ', indent: `${margin}& ` })), columns);
}
