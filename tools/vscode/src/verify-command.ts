import * as vscode from 'vscode';
import { startVerification, type Ending, type Verification } from './verifier';

function notify({ severity, message }: Ending): void {
  if (severity === 'information') void vscode.window.showInformationMessage(message);
  else if (severity === 'warning') void vscode.window.showWarningMessage(message);
  else void vscode.window.showErrorMessage(message);
}

/** The verifier reads the disk, which must therefore hold what the user sees. A button passes its editor's file; the palette passes none. */
async function savedFile(uri: vscode.Uri | undefined): Promise<string | undefined> {
  const document = uri === undefined ? vscode.window.activeTextEditor?.document : await vscode.workspace.openTextDocument(uri);
  if (document?.languageId !== 'hlpsl' || document.uri.scheme !== 'file') return undefined;
  return !document.isDirty || (await document.save()) ? document.uri.fsPath : undefined;
}

export function registerVerifyCommand(): vscode.Disposable[] {
  const output = vscode.window.createOutputChannel('HLPSL Verification');
  let running: Verification | undefined;

  async function verify(uri?: vscode.Uri): Promise<void> {
    const file = await savedFile(uri);
    if (file === undefined) return notify({ severity: 'error', message: 'Only an HLPSL file that is saved on disk can be verified.' });
    if (running !== undefined) return notify({ severity: 'warning', message: 'A verification is still running. Wait for it, or cancel it.' });
    output.clear();
    output.show(true);
    const avispa = vscode.workspace.getConfiguration('hlpsl').get<string>('avispaPath') || 'avispa';
    const verification = (running = startVerification(avispa, file, (text) => output.append(text)));
    const ending = await vscode.window.withProgress({ location: vscode.ProgressLocation.Notification, title: 'Verifying', cancellable: true }, (_, token) => {
      token.onCancellationRequested(verification.interrupt);
      return verification.ending;
    });
    running = undefined;
    notify(ending);
  }

  return [vscode.commands.registerCommand('hlpsl.verify', verify), { dispose: () => running?.interrupt() }, output];
}
