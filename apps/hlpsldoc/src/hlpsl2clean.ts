import { runCommand } from './command';
import { withoutPrivateComments } from './private-comments';

runCommand({
  name: 'hlpsl2clean',
  purpose: 'Copies a model without its private comments, which start with %%%.',
  ending: 'hlpsl',
  convert: ({ bytes }) => withoutPrivateComments(bytes),
});
