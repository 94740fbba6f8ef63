import { runBackend } from '@avispa/backend';
import { OFMC } from './ofmc';

void runBackend(OFMC, process.argv.slice(2));
