import { runBackend } from '@avispa/backend';
import { TA4SP } from './ta4sp';

void runBackend(TA4SP, process.argv.slice(2));
