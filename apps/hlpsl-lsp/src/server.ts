// Joins the features to the protocol.
import { VERSION } from '@avispa/source';
import {
  CodeActionKind, MarkupKind, TextDocuments, TextDocumentSyncKind,
  type ClientCapabilities, type Connection, type ServerCapabilities, type TextDocumentIdentifier, type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { completionsAt } from './features/completion';
import { diagnosticsOf, quickFixes } from './features/diagnostics';
import { hoverAt } from './features/hover';
import { definitionsAt, highlightsAt, referencesAt } from './features/navigation';
import { prepareRename, rename } from './features/rename';
import { flatSymbols, nestedSymbols } from './features/symbols';
import { openModel, type OpenModel } from './open-model';

/** The pause in typing after which the text is translated. */
const PAUSE_MILLISECONDS = 150;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  completionProvider: {},
};

function answerRequests(connection: Connection, models: ReadonlyMap<string, OpenModel>): void {
  let client: ClientCapabilities['textDocument'];
  const inModel = <Params extends { textDocument: TextDocumentIdentifier }, Result>(answer: (model: OpenModel, params: Params) => Result) =>
    (params: Params): Result | null => {
      const model = models.get(params.textDocument.uri);
      return model === undefined ? null : answer(model, params);
    };
  const atCursor = <Params extends TextDocumentPositionParams, Result>(
    answer: (model: OpenModel, offset: number, params: Params) => Result,
  ): ((params: Params) => Result | null) => inModel((model, params) => answer(model, model.offsetOf(params.position), params));

  connection.onInitialize(({ capabilities }) => {
    client = capabilities.textDocument;
    // The protocol allows the options of renaming only towards a client that knows them.
    const renameProvider = client?.rename?.prepareSupport ? CAPABILITIES.renameProvider : true;
    return { capabilities: { ...CAPABILITIES, renameProvider }, serverInfo: { name: 'hlpsl-lsp', version: VERSION } };
  });
  connection.onCodeAction(inModel(quickFixes));
  connection.onHover(atCursor((model, offset) => hoverAt(model, offset, client?.hover?.contentFormat?.[0] ?? MarkupKind.PlainText)));
  connection.onDefinition(atCursor(definitionsAt));
  connection.onReferences(atCursor((model, offset, { context }) => referencesAt(model, offset, context.includeDeclaration)));
  connection.onDocumentHighlight(atCursor(highlightsAt));
  connection.onPrepareRename(atCursor(prepareRename));
  connection.onRenameRequest(atCursor((model, offset, { newName }) => rename(model, offset, newName)));
  connection.onDocumentSymbol(inModel((model) => (client?.documentSymbol?.hierarchicalDocumentSymbolSupport ? nestedSymbols(model) : flatSymbols(model))));
  connection.onCompletion(atCursor(completionsAt));
}

function followDocuments(connection: Connection, models: Map<string, OpenModel>): void {
  const documents = new TextDocuments(TextDocument);
  const timers = new Map<string, NodeJS.Timeout>();
  const publish = (model: OpenModel): void => {
    const { uri, version } = model;
    try {
      void connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(model) });
    } catch (thrown) {
      // Silence would pass for a model without faults.
      const message = `Internal error: ${thrown instanceof Error ? thrown.message : String(thrown)}`;
      void connection.sendDiagnostics({ uri, version, diagnostics: [{ range: model.rangeOf({ start: 0, end: 0 }), source: 'hlpsl', message }] });
    }
  };

  documents.onDidChangeContent(({ document }) => {
    const model = openModel(document.uri, document.version, document.getText());
    clearTimeout(timers.get(model.uri));
    timers.set(model.uri, setTimeout(publish, models.has(model.uri) ? PAUSE_MILLISECONDS : 0, model));
    models.set(model.uri, model);
  });
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    models.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  documents.listen(connection);
}

export function serve(connection: Connection): void {
  const models = new Map<string, OpenModel>();
  followDocuments(connection, models);
  answerRequests(connection, models);
  connection.listen();
}
