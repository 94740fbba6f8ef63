// Options are whole words, with one dash or two, in any order among the files.

/** A wrong call. The message is a sentence for the user. */
export class UsageError extends Error {}

export interface OptionSpec {
  /** Its spellings; the first is its key in `CommandLine.options`. */
  readonly names: readonly string[];
  /** The placeholder of its value in the help; absent if it takes none. */
  readonly value?: string;
  readonly help: string;
}

export interface GivenOption {
  /** As the user spelt it. */
  readonly name: string;
  readonly value: string;
}

/** By the first name of each. When one is repeated, the last wins. */
export type GivenOptions = ReadonlyMap<string, GivenOption>;

export interface CommandLine {
  readonly options: GivenOptions;
  readonly files: readonly string[];
  /** The options that no specification names, in their order. */
  readonly unknown: readonly string[];
}

/** A value follows its option as the next word or after `=`. All words after `--` are files, and so is `-`. */
export function parseCommandLine(args: readonly string[], specs: readonly OptionSpec[]): CommandLine {
  const options = new Map<string, GivenOption>();
  const files: string[] = [];
  const unknown: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [name] = word.split('=');
    const attached = word === name ? undefined : word.slice(name.length + 1);
    const spec = specs.find(({ names }) => names.includes(name));
    if (word === '--') files.push(...rest.splice(0));
    else if (word === '-' || !word.startsWith('-')) files.push(word);
    else if (spec === undefined) unknown.push(word);
    else if (spec.value === undefined && attached !== undefined) throw new UsageError(`${name} takes no value.`);
    else {
      const value = spec.value === undefined ? '' : (attached ?? rest.shift());
      if (value === undefined) throw new UsageError(`${name} needs a value: ${name} ${spec.value}.`);
      options.set(spec.names[0], { name, value });
    }
  }
  return { options, files, unknown };
}

export function wholeNumber(option: GivenOption | undefined): number | undefined {
  if (option === undefined) return undefined;
  if (!/^\d+$/.test(option.value)) throw new UsageError(`${option.name} needs a whole number, not "${option.value}".`);
  return Number(option.value);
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
