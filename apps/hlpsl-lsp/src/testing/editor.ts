// An editor's side of the protocol, joined to the built server by pipes. In a test's text, `¦` is the cursor.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import {
  createProtocolConnection, StreamMessageReader, StreamMessageWriter,
  type ClientCapabilities, type PublishDiagnosticsParams, type Range, type WorkspaceEdit,
} from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

export const SERVER = path.resolve('dist/bin/hlpsl-lsp');

const MODERN: ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

export async function startEditor(capabilities = MODERN) {
  const server = spawn(process.execPath, [SERVER, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  const published: PublishDiagnosticsParams[] = [];
  let wake = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.push(params);
    wake();
  });
  connection.listen();
  const initialized: { capabilities: object } = await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
  await connection.sendNotification('initialized', {});
  let opened = 0;

  async function diagnosticsOf(uri: string, version: number | undefined) {
    for (;;) {
      const found = published.find((params) => params.uri === uri && params.version === version);
      if (found) return found.diagnostics;
      await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  async function open(marked: string) {
    const [uri, text] = [`file:///models/m%20${++opened}.hlpsl`, marked.replace('¦', '')];
    const document = TextDocument.create(uri, 'hlpsl', 1, text);
    const [textDocument, position] = [{ uri }, document.positionAt(marked.indexOf('¦'))];
    await connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'hlpsl', version: 1, text } });
    return {
      ask: <Result>(method: string, params = {}) => connection.sendRequest<Result>(`textDocument/${method}`, { textDocument, position, ...params }),
      position,
      diagnostics: () => diagnosticsOf(uri, document.version),
      textOf: (range: Range) => document.getText(range),
      edited: (edit: WorkspaceEdit) => TextDocument.applyEdits(document, edit.changes![uri]),
      type: (range: Range, typed: string) => {
        const contentChanges = [{ range, text: typed }];
        TextDocument.update(document, contentChanges, document.version + 1);
        return connection.sendNotification('textDocument/didChange', { textDocument: { uri, version: document.version }, contentChanges });
      },
      close: async () => {
        await connection.sendNotification('textDocument/didClose', { textDocument });
        return diagnosticsOf(uri, undefined);
      },
    };
  }

  /** Gives the server's exit status. */
  async function quit() {
    const ended = once(server, 'exit');
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    const [status] = await ended;
    connection.dispose();
    return status;
  }

  return { open, quit, capabilities: initialized.capabilities };
}

/** One server for all tests of a file. */
export function sharedEditor() {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  beforeAll(async () => {
    editor = await startEditor();
  });
  afterAll(() => editor.quit());
  return (marked: string) => editor.open(marked);
}
