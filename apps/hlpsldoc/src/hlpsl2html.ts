import { decodeText } from '@avispa/source';
import { runCommand } from './command';
import { readDocument } from './document/read-document';
import { printHtml } from './html/print-html';

runCommand({
  name: 'hlpsl2html',
  purpose: 'Makes one web page of the documentation comments and the source of a model.',
  ending: 'html',
  standalone: 'No effect: the page is always whole',
  convert: ({ file, bytes }) => printHtml(readDocument(file, decodeText(bytes))),
});
