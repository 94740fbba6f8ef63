// `npm start` runs in the workspace root; the user's file names are relative to where they typed the command.
import { createRequire } from 'node:module';
import { inWorkspace } from './paths.mjs';

const avispa = inWorkspace('dist/bin/avispa');
process.chdir(process.env.INIT_CWD ?? '.');
process.argv[1] = avispa;
createRequire(import.meta.url)(avispa);
