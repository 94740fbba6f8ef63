import { describe, expect, test } from '@jest/globals';
import type { CodeAction, CompletionItem, DocumentSymbol, Hover, Location, MarkupContent, Range, WorkspaceEdit } from 'vscode-languageserver-protocol';
import { sharedEditor } from './testing/editor';
import { sample, typedUpTo } from './testing/sample';

const open = sharedEditor();

const codesOf = async (text: string) => (await (await open(text)).diagnostics()).map(({ code }) => code);

/** Faults in the first and the last role, and no ending. */
const broken = (text: string) => text.replace("Step' := 1 /\\", "Step' := (( /\\").replace(/take\(b, k, C\)[^]*/, 'take(b, ');

describe('diagnostics', () => {
  test('a correct model has none, even with the marks of a DOS file', async () => {
    expect(await codesOf(sample())).toEqual([]);
    expect(await codesOf(`\ufeff${sample()}\x1a`)).toEqual([]);
  });

  test('they follow the typing, and go when the file is closed', async () => {
    const file = await open(sample("Mode' := off /\\ took(B¦"));
    expect(await file.diagnostics()).toEqual([]);
    await file.type({ start: file.position, end: file.position }, 'x');
    const [found] = await file.diagnostics();
    expect(found).toMatchObject({ code: 'undeclared-variable', severity: 1, message: expect.stringContaining('Bx is not declared') });
    expect(file.textOf(found.range)).toBe('Bx');
    expect(await file.close()).toEqual([]);
    expect(await file.ask('hover')).toBeNull();
  });

  test('they include the warnings about sessions', async () => {
    const file = await open(sample(['send(a, b, k, C, C)', 'send(i, b, k, C, C)']));
    expect(await file.diagnostics()).toContainEqual(expect.objectContaining({ code: 'intruder-without-key', severity: 2 }));
  });

  test('an unfinished file has its faults marked', async () => {
    expect(await codesOf('')).toEqual(['unexpected-end']);
    expect((await codesOf(broken(sample()))).length).toBeGreaterThan(1);
  });

  test.each(['\n', '\r\n', '\r'])('columns count UTF-16 units, with lines that end in %j', async (ending) => {
    const file = await open(sample(['  init Mode := on', '% 🔑\n init 𝐌ode := Oon']).replaceAll('\n', ending));
    const found = (await file.diagnostics()).find(({ code }) => code === 'undeclared-variable');
    expect(found?.range).toEqual({ start: { line: 10, character: 15 }, end: { line: 10, character: 18 } });
  });
});

describe('quick fixes', () => {
  const fixesIn = async (text: string, context = {}) => {
    const file = await open(text);
    const range = { start: file.position, end: file.position };
    return { file, actions: await file.ask<CodeAction[]>('codeAction', { range, context: { diagnostics: [], ...context } }) };
  };
  const misspelt = sample(['Step = 0', 'St¦pe = 0'], ["Step' := 1", "Stpe' := 1"]);

  test('one fix makes all its edits', async () => {
    const { file, actions } = await fixesIn(misspelt.replaceAll('\n', '\r\n'));
    expect(actions).toMatchObject([{ title: 'Did you mean Step?', kind: 'quickfix', diagnostics: [{ code: 'undeclared-variable' }] }]);
    expect(file.edited(actions[0].edit!)).toBe(sample().replaceAll('\n', '\r\n'));
  });

  test('none is offered elsewhere, or when another kind is asked for', async () => {
    expect((await fixesIn(`¦${misspelt.replace('¦', '')}`)).actions).toEqual([]);
    expect((await fixesIn(misspelt, { only: ['refactor'] })).actions).toEqual([]);
  });
});

describe('hover', () => {
  const hoverIn = async (text: string) => ((await (await open(text)).ask<Hover | null>('hover'))?.contents as MarkupContent | undefined)?.value;

  test.each([
    ['In({send.N¦', 'N: text\n```\n\nLocal variable of role `take`. With the prime'],
    ["In({send.N'¦", 'N: text'],
    ["N'}_¦K) =|>", 'K: symmetric_key\n```\n\nParameter of role `take`.'],
    ['In({¦send', 'send: text'],
    ["Mode' := o¦ff", 'off: {on, off}\n```\n\nMember'],
    ['composition se¦nd', 'role send(A, B: agent, K: symmetric_key, Out, In: channel(dy)) played_by A'],
    ['sec¦ret(', 'secret(Value, id, {A,B})'],
    ['Old: te¦xt', 'such as a nonce'],
  ])('at %s it is the same in a correct and in a faulty file', async (place, shown) => {
    expect(await hoverIn(sample(place))).toContain(shown);
    expect(await hoverIn(broken(sample(place)))).toContain(shown);
  });

  test('an undeclared constant has the type that the translator gives it', async () => {
    expect(await hoverIn(sample(['take(b, k', 'take(b, k¦2']))).toContain('k2: symmetric_key');
  });

  test.each(['% ¦N is', 'se¦nd. Step'])('there is none at %s', async (place) => {
    expect(await hoverIn(sample(place))).toBeUndefined();
  });
});

describe('navigation', () => {
  const linesOf = async (text: string, method: string, includeDeclaration = true) =>
    (await (await open(text)).ask<Location[]>(method, { context: { includeDeclaration } })).map(({ range }) => range.start.line + 1);

  test.each([
    ['took(B, ¦N', [9], [9, 12, 12]],
    ['iknows(¦N', [2], [2, 5, 5, 6, 22, 22]],
    ['In({¦send', [16], [5, 12, 16]],
    ['composition ¦send', [1], [1, 18]],
    ['secrecy_of sec¦', [16], [6, 16, 21]],
    ['end goal\nenviron¦ment', [14], [14, 24]],
    ['(¦took', [], [12, 22]],
    ['¦played_by', [], []],
  ])('from %s, the definition is on line %j and the references on %j', async (place, definition, references) => {
    expect(await linesOf(sample(place), 'definition')).toEqual(definition);
    expect(await linesOf(sample(place), 'references')).toEqual(references);
    expect(await linesOf(sample(place), 'documentHighlight')).toEqual(references);
  });

  test('the declaration can be left out', async () => {
    expect(await linesOf(sample('took(B, ¦N'), 'references', false)).toEqual([12, 12]);
  });

  test.each([['end role\nrole take', '\nrole take'], ['end role\nrole take', 'end\nrole take'], ['role take', 'rol take'], ['  local N, Old', '  N, Old']])(
    'roles stay apart when %j becomes %j', async (piece, replacement) => {
      expect(await linesOf(sample('took(B, ¦N', [piece, replacement]), 'references')).toEqual([9, 12, 12]);
    });
});

describe('rename', () => {
  const renamed = async (text: string, newName: string) => {
    const file = await open(text);
    return file.edited(await file.ask<WorkspaceEdit>('rename', { newName }));
  };

  test('a variable is renamed in its role alone, and keeps its primes', async () => {
    expect(await renamed(sample('took(B, ¦N'), 'Got')).toBe(sample(['local N,', 'local Got,'], ['In({send.N', 'In({send.Got'], ['took(B, N', 'took(B, Got']));
  });

  test('a formula follows the variable that gives it its type, and comments stay', async () => {
    const text = await renamed(sample("¦N' := new"), 'Old');
    expect(text).toContain('[] (took(A, Old) => ~iknows(Old))');
    expect(text).toContain('% N is fresh');
    expect(await codesOf(text)).toEqual([]);
  });

  test('a constant, a role and a label of one name are three things', async () => {
    expect(await renamed(sample('In({¦send'), 'tag')).toBe(sample(['Out({send', 'Out({tag'], ['In({send', 'In({tag'], ['send: text', 'tag: text']));
    expect(await renamed(sample('role ¦send'), 'give')).toBe(sample(['role send', 'role give'], ['composition send', 'composition give']));
  });

  test('of two roles with one name, the second is renamed alone', async () => {
    const withRole = (name: string) => sample(['role environment', `role ${name}() def= composition end role\nrole environment`]);
    expect(await renamed(withRole('¦take'), 'other')).toBe(withRole('other'));
  });

  test('the editor is offered the name without its prime', async () => {
    const file = await open(sample("Mode'¦ := off"));
    expect(file.textOf(await file.ask<Range>('prepareRename'))).toBe('Mode');
  });

  test.each([
    ['¦Old', 'Mode', 'Role take already has a variable Mode.'],
    ['¦Old', 'Step', 'Role send has Step: nat'],
    ['¦Old', 'old', 'starts with a capital letter'],
    ['¦Old', "New'", 'It has no prime'],
    ['¦Old', '', 'A name is a letter'],
    ['¦sec:', 'Sec', 'starts with a small letter'],
    ['¦sec:', 'off', 'already a constant off'],
    ['¦sec:', 'took', 'already a constant took'],
    ['¦sec:', 'take', 'already a role take'],
    ['¦sec:', 'init', 'is a keyword'],
    ['¦sec:', 'text', 'is a keyword'],
    ['¦sec:', 'def', 'is a keyword'],
    ['¦sec:', 'i', 'is predefined'],
    ['¦took', 'witness', 'is predefined'],
    ['¦secret', 'hidden', 'cannot be renamed'],
    ['¦agent', 'person', 'Only a variable, a constant or a role'],
  ])('%s cannot become "%s"', async (place, newName, reason) => {
    await expect(renamed(sample(place), newName)).rejects.toThrow(reason);
  });

  test('two variables of a formula are not merged', async () => {
    await expect(renamed(sample(['iknows(N)', 'iknows(Old)'], "¦N' := new"), 'Old')).rejects.toThrow('The goals use both N and Old');
  });
});

describe('outline', () => {
  const outlineOf = async (text: string) =>
    (await (await open(text)).ask<DocumentSymbol[]>('documentSymbol')).map(({ name, children }) => `${name}: ${children?.map((child) => child.name).join(' ')}`);
  const ROLES = ['send: A B K Out In Step N send', 'take: B K In N Old Mode on off 1', 'environment: C a b k send sec'];

  test('it has the roles with their declarations and transitions, and the goals', async () => {
    expect(await outlineOf(sample())).toEqual([...ROLES, 'goal: sec [] (took(A, N) => ~iknows(N))']);
  });

  test('faults do not change it', async () => {
    expect(await outlineOf(broken(sample()))).toEqual(ROLES);
    expect(await outlineOf("role r(A: agent) def= transition one. In(a.b) =|> Out(a.b) /\\ two. In(a.b) =|> three. X' :=")).toEqual(['r: A one two three']);
  });
});

describe('completion', () => {
  const labelsIn = async (text: string) => (await (await open(text)).ask<CompletionItem[]>('completion')).map(({ label }) => label);

  test.each([
    ['took(B, ¦', ['N', 'Old', 'on', 'inv'], ['Step', 'take', 'agent', 'end role']],
    ["Mode' := off /\\ t¦", ['secret', 'In'], ['t', 'Out']],
    ['Old: ¦', ['text', 'channel(dy)'], ['N', 'on']],
    ['In: channel(¦dy)) played_by B', ['dy'], ['text']],
    ['(dy)) played_by ¦B', ['B', 'K'], ['Old', 'A']],
    ['Mode: {on, off}\n  in¦', ['init', 'transition'], ['N']],
    ['C, C) /\\ ¦', ['take', 'send'], ['environment', 'a']],
    ['/\\ take(¦', ['b', 'C'], ['take']],
    ['secrecy_of ¦', ['sec'], ['a', 'N', 'secret']],
    ['goal\n  ¦', ['secrecy_of', 'end goal'], ['sec']],
    ['end goal\n¦', ['environment', 'role'], ['a']],
    ['end ¦goal', ['goal'], ['role']],
  ])('at %j it offers %j but not %j, also if the text stops there', async (place, wanted, unwanted) => {
    for (const labels of [await labelsIn(sample(place)), await labelsIn(typedUpTo(place))]) {
      expect(labels).toEqual(expect.arrayContaining(wanted));
      expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
    }
  });

  test.each(['% N ¦', 'local Step: nat, ¦', 'role ta¦', 'Step := 0¦'])('at %j it offers nothing', async (place) => {
    expect(await labelsIn(sample(place))).toEqual([]);
  });

  test('a key replaces only what follows the underscore', async () => {
    const file = await open(sample("N'}_K¦"));
    const item = (await file.ask<CompletionItem[]>('completion')).find(({ label }) => label === 'K');
    expect(item?.detail).toBe('symmetric_key');
    expect(file.textOf((item?.textEdit as { range: Range }).range)).toBe('K');
  });
});
