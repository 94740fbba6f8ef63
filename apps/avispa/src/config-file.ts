// A back-end's configuration file: TOML, or AVISPA's `key=word` lines, which become TOML once the words are quoted.
import { faultsIn } from '@avispa/backend';
import { findMergeMarker, lineText, listInWords, plainText, sourceText, type Diagnostic, type SourceText } from '@avispa/source';
import { parse } from 'toml';

export type ValueKind =
  | { readonly kind: 'boolean' | 'word' | 'path' }
  | { readonly kind: 'number'; readonly least: number }
  | { readonly kind: 'choice'; readonly choices: readonly string[] };

export interface Setting {
  readonly key: string;
  /** The spellings of the option that it stands for; the first is passed on. */
  readonly options: readonly string[];
  readonly value: ValueKind;
}

interface TomlFault {
  readonly line?: number;
  readonly location?: { readonly start: { readonly line: number } };
}

const UNQUOTED = /^(\s*[\w-]+\s*=\s*)([^\s"'[{#].*?)(?:\s+#.*|\s*)$/;
const QUOTED = /^(\s*[\w-]+\s*=\s*)"([^"]*)"\s*(?:#.*)?$/;

/** Comments, and paths, whose names may really have typographic characters. */
const AS_WRITTEN = /#.*|[^\s="“”]*[/\\][^\r\n"“”]*/u;

/** The file as it was meant, and the warning if that differs from what it says. @throws BadInput */
export function asMeant(source: SourceText): { readonly meant: SourceText; readonly warning?: Diagnostic } {
  const marker = findMergeMarker(source.text);
  if (marker !== undefined) throw faultsIn('configuration file', source, [marker]);
  const { text, warning } = plainText(source.text, AS_WRITTEN);
  return { meant: sourceText(source.name, text), warning };
}

function isToml(text: string): boolean {
  try {
    parse(text);
    return true;
  } catch {
    return false;
  }
}

/** In "C:\tools\minisat.exe", a backslash is meant as itself. TOML would refuse it, or take `\t` for a tab. */
function windowsPathIn(line: string): RegExpExecArray | null {
  const parts = QUOTED.exec(line);
  return parts && /\\(?!u[\da-fA-F]{4}|U[\da-fA-F]{8})/.test(parts[2].replaceAll('\\\\', '')) ? parts : null;
}

function quoted(line: string): string {
  const path = windowsPathIn(line);
  if (path !== null) return path[1] + JSON.stringify(path[2]);
  const parts = UNQUOTED.exec(line);
  return parts === null || isToml(line) ? line : parts[1] + JSON.stringify(parts[2]);
}

const linesOf = (source: SourceText): string[] => source.lineStarts.map((_, index) => lineText(source, index + 1));

function faultAt(source: SourceText, line: number, code: string, message: string): Diagnostic {
  const start = source.lineStarts[line - 1];
  return { severity: 'error', phase: code === 'config-syntax' ? 'syntax' : 'semantic', code, span: { start, end: start + lineText(source, line).length }, message };
}

function tableOf(source: SourceText): Record<string, unknown> {
  try {
    return parse(linesOf(source).map(quoted).join('\n')) as Record<string, unknown>;
  } catch (thrown) {
    const { line, location } = thrown as TomlFault;
    const reason = location === undefined ? (thrown as Error).message : 'A line is KEY=VALUE, a comment after #, or empty.';
    throw faultsIn('configuration file', source, [faultAt(source, location?.start.line ?? line ?? 1, 'config-syntax', reason)]);
  }
}

/** What the value should have been, if it is not. */
function wantedInstead(text: string, wanted: ValueKind): string | undefined {
  switch (wanted.kind) {
    case 'boolean':
      return text === 'true' || text === 'false' ? undefined : 'true or false';
    case 'number':
      return /^-?\d+$/.test(text) && Number(text) >= wanted.least ? undefined : `a whole number from ${wanted.least} on`;
    case 'choice':
      return wanted.choices.includes(text) ? undefined : listInWords(wanted.choices, 'or');
    case 'word':
    case 'path':
      return /^\P{Cc}+$/u.test(text) ? undefined : 'a name';
  }
}

/** The values as a command line spells them. @throws BadInput */
export function readSettings(source: SourceText, settings: readonly Setting[]): Map<Setting, string> {
  const lines = linesOf(source);
  const values = new Map<Setting, string>();
  const faults: Diagnostic[] = [];
  for (const [key, value] of Object.entries(tableOf(source))) {
    const line = 1 + Math.max(0, lines.findIndex((text) => /^[\s["']*([^\s"'\]=.]*)/.exec(text)?.[1] === key));
    const setting = settings.find((candidate) => candidate.key === key);
    if (setting === undefined) {
      faults.push(faultAt(source, line, 'config-key', `There is no such key; there are ${listInWords(settings.map((known) => known.key), 'and')}.`));
      continue;
    }
    const written = typeof value === 'object' ? '' : String(value);
    const text = setting.value.kind === 'boolean' ? written.toLowerCase() : written;
    const wanted = wantedInstead(text, setting.value);
    if (wanted === undefined) values.set(setting, text);
    else faults.push(faultAt(source, line, 'config-value', `${key} needs ${wanted}.`));
  }
  if (faults.length > 0) throw faultsIn('configuration file', source, faults);
  return values;
}
