// Options are whole words, with one dash or two, in any order among the files.

export const STANDARD_INPUT = '-';

/** A wrong call. The message is a sentence for the user. */
export class UsageError extends Error {}

export interface OptionSpec {
  /** Its spellings; the first is its key in `CommandLine.options`. */
  readonly names: readonly string[];
  /** The placeholder of its value in the help; absent if it takes none. */
  readonly value?: string;
  /**
   * `numbers`: its value is all the bare numbers of the command line, joined by blanks. `file`: its value is one more file.
   * `truth`: it is a switch, which may have `=true` or `=false` attached.
   */
  readonly takes?: 'numbers' | 'file' | 'truth';
  readonly help: string;
}

export interface GivenOption {
  /** As the user spelt it. */
  readonly name: string;
  readonly value: string;
}

/** By the first name of each, in their order. When one is repeated, the last wins. */
export type GivenOptions = ReadonlyMap<string, GivenOption>;

export interface CommandLine {
  readonly options: GivenOptions;
  readonly files: readonly string[];
  /** The options that no specification names, in their order. */
  readonly unknown: readonly string[];
}

/** `avispa` passes on what it does not know, so a slip in one of its own options reaches a back-end. This names them, joined by blanks. */
export const CALLER_OPTIONS_VARIABLE = 'AVISPA_CALLER_OPTIONS';

export const isNumber = (word: string): boolean => /^\d+$/.test(word);

/** The words that can be options. */
export const beforeFilesOnly = (args: readonly string[]): readonly string[] => (args.includes('--') ? args.slice(0, args.indexOf('--')) : args);

/** A value follows its option as the next word or after `=`. All words after `--` are files, and so is `-`. */
export function parseCommandLine(args: readonly string[], specs: readonly OptionSpec[]): CommandLine {
  const options = new Map<string, GivenOption>();
  const words: string[] = [];
  const files: string[] = [];
  const unknown: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [name] = word.split('=');
    const attached = word === name ? undefined : word.slice(name.length + 1);
    const spec = specs.find(({ names }) => names.includes(name));
    const takesValue = spec?.value !== undefined && spec.takes !== 'numbers';
    if (word === '--') files.push(...rest.splice(0));
    else if (word === '-' || !word.startsWith('-')) words.push(word);
    else if (spec === undefined) unknown.push(word);
    else if (spec.takes === 'truth') options.set(spec.names[0], { name, value: attached ?? 'true' });
    else if (!takesValue && attached !== undefined) throw new UsageError(`${name} takes no value${spec.takes ? ' after =' : ''}.`);
    else {
      const value = takesValue ? (attached ?? rest.shift()) : '';
      if (value === undefined) throw new UsageError(`${name} needs a value: ${name} ${spec.value}.`);
      if (spec.takes === 'file') words.push(value);
      options.delete(spec.names[0]);
      options.set(spec.names[0], { name, value });
    }
  }
  const listing = [...options].find(([key]) => specs.some(({ names, takes }) => names[0] === key && takes === 'numbers'));
  if (listing === undefined) return { options, files: [...words, ...files], unknown };
  options.set(listing[0], { ...listing[1], value: words.filter(isNumber).join(' ') });
  return { options, files: [...words.filter((word) => !isNumber(word)), ...files], unknown };
}

/** Of options that undo each other, the one that counts. */
export const lastOf = (options: GivenOptions, keys: readonly string[]): string | undefined => [...options.keys()].filter((key) => keys.includes(key)).at(-1);

export function wholeNumber(option: GivenOption | undefined): number | undefined {
  if (option === undefined) return undefined;
  if (!isNumber(option.value)) throw new UsageError(`${option.name} needs a whole number, not "${option.value}".`);
  return Number(option.value);
}

export function isSwitchedOn(option: GivenOption | undefined): boolean {
  if (option !== undefined && option.value !== 'true' && option.value !== 'false') throw new UsageError(`${option.name} can be true or false, not "${option.value}".`);
  return option?.value === 'true';
}

export function positiveNumber(option: GivenOption | undefined): number | undefined {
  if (option === undefined) return undefined;
  const number = /^(\d+\.?\d*|\.\d+)$/.test(option.value) ? Number(option.value) : 0;
  if (number === 0) throw new UsageError(`${option.name} needs a number above zero, not "${option.value}".`);
  return number;
}

export function printOptions(specs: readonly OptionSpec[]): string[] {
  const heads = specs.map(({ names, value }) => names.join(', ') + (value === undefined ? '' : ` ${value}`));
  const width = Math.max(...heads.map((head) => head.length));
  return specs.map(({ help }, index) => `  ${heads[index].padEnd(width)}  ${help}`);
}
