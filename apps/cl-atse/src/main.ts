import { runBackend } from '@avispa/backend';
import { CL_ATSE } from './cl-atse';

void runBackend(CL_ATSE, process.argv.slice(2));
