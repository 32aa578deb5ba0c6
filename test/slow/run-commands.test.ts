import { paddock } from '../support/processes.js';
import { testRunCommands } from '../support/run-command-tests.js';

testRunCommands(paddock);
