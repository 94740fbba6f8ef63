import { decodeText } from '@avispa/source';
import { runCommand } from './command';
import { readDocument } from './document/read-document';
import { printLatex } from './latex/print-latex';

runCommand({
  name: 'hlpsl2latex',
  purpose: 'Makes a LaTeX section of the documentation comments and the source of a model.',
  ending: 'tex',
  standalone: 'Make a whole document, and not a section to \\input',
  convert: ({ file, bytes, standalone }) => printLatex(readDocument(file, decodeText(bytes)), { standalone }),
});
