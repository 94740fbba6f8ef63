// One line on a terminal that shows a long search to be alive, and is gone afterwards.
import fs from 'node:fs';
import type { Progress } from './search';

const QUIET_MS = 2000;
const REFRESH_MS = 250;
const STANDARD_ERROR = 2;

export class ProgressLine {
  private due: number;
  private width = 0;

  constructor(private readonly startedAt: number) {
    this.due = startedAt + QUIET_MS;
  }

  update(now: number, { states, depth }: Progress): void {
    if (now < this.due) return;
    if (!process.stderr.isTTY) {
      this.due = Infinity;
      return;
    }
    this.due = now + REFRESH_MS;
    // A line that wraps could not be erased.
    const room = (process.stderr.columns || 80) - 1;
    const text = `Searching: ${states} states, depth ${depth}, ${Math.floor((now - this.startedAt) / 1000)} s`.slice(0, room);
    this.width = Math.max(this.width, text.length);
    write(`\r${text.padEnd(this.width)}`);
  }

  /** With blanks, which every terminal understands; two more cover an echoed ^C. */
  erase(): void {
    if (this.width > 0) write(`\r${' '.repeat(this.width + 2)}\r`);
    this.width = 0;
  }
}

/** Synchronous, because the search never yields to the event loop. */
function write(text: string): void {
  try {
    fs.writeSync(STANDARD_ERROR, text);
  } catch {
    // A terminal that has gone away is no reason to give up the search.
  }
}
