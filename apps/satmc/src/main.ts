import { runBackend } from '@avispa/backend';
import { SATMC } from './satmc';

void runBackend(SATMC, process.argv.slice(2));
