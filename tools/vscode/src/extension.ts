import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { registerVerifyCommand } from './verify-command';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(...registerVerifyCommand());
  // The server is packed with the extension and runs on VS Code's own Node, so editing needs nothing else installed.
  const server = { module: context.asAbsolutePath('hlpsl-lsp.js'), transport: TransportKind.stdio };
  client = new LanguageClient('hlpsl', 'HLPSL', server, { documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'hlpsl' })) });
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
