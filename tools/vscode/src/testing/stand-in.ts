// Enough of VS Code's API to run the packed extension with its real language client. All that is not named here does nothing.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

const nothing = () => ({ dispose() {} });

/** An unknown member is a class if it has a capital, and else a function that registers nothing. */
const lenient = <T extends object>(known: T): T =>
  new Proxy(known, { get: (target, name) => (name in target ? Reflect.get(target, name) : /^[A-Z]/.test(String(name)) ? class {} : nothing) });

const uriOf = (file: string) => ({ scheme: 'file', fsPath: file, toString: () => pathToFileURL(file).href });

/** The editor shows `text` for `file`, and has not saved it yet. */
export function standInFor(file: string, text: string, avispaPath: string) {
  const seen = { output: '', notices: [] as string[], commands: new Map<string, () => Promise<void>>() };
  const document = {
    uri: uriOf(file), languageId: 'hlpsl', version: 1, isDirty: true, getText: () => text,
    save: async () => (fs.writeFileSync(file, text), true),
  };
  const notice = (severity: string) => async (message: string) => void seen.notices.push(`${severity}: ${message}`);
  const { promise: diagnostics, resolve } = Promise.withResolvers<{ message: string }[]>();
  const token = { isCancellationRequested: false, onCancellationRequested: nothing };

  const vscode = lenient({
    version: '1.91.0',
    env: { appName: 'stand-in', language: 'en' },
    Uri: { parse: (value: string) => ({ scheme: 'file', toString: () => value }) },
    ProgressLocation: { Notification: 15 },
    CodeActionKind: { Empty: { append: (kind: string) => kind } },
    EventEmitter: class { event = nothing; fire() {} dispose() {} },
    CancellationTokenSource: class { token = token; cancel() {} dispose() {} },
    Diagnostic: class { constructor(readonly range: unknown, readonly message: string) {} },
    commands: { registerCommand: (name: string, run: () => Promise<void>) => (seen.commands.set(name, run), nothing()) },
    languages: lenient({
      match: () => 1,
      createDiagnosticCollection: () => lenient({ set: (_: unknown, found: { message: string }[]) => resolve(found) }),
    }),
    workspace: lenient({
      textDocuments: [document], notebookDocuments: [], workspaceFolders: undefined, rootPath: undefined,
      getConfiguration: () => ({ get: (key: string, otherwise: unknown) => (key === 'avispaPath' ? avispaPath : otherwise) }),
    }),
    window: lenient({
      activeTextEditor: { document }, visibleTextEditors: [], tabGroups: lenient({ all: [] }),
      createOutputChannel: () => lenient({ append: (printed: string) => (seen.output += printed) }),
      withProgress: (_: unknown, task: (progress: unknown, cancellation: unknown) => unknown) => task({}, token),
      showInformationMessage: notice('information'), showWarningMessage: notice('warning'), showErrorMessage: notice('error'),
    }),
  });
  return { vscode, seen, diagnostics };
}
