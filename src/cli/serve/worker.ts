import { workerData } from 'piscina';
import { readRules } from '../input/readRules.js';
import { Judge } from './Judge.js';
import type { Job, Reply, Setup } from './protocol.js';

/* The entry of each worker thread. */

const setup = workerData as Setup;
const judge = new Judge(setup, await readRules(setup.ruleFiles));

export default (job: Job): Promise<Reply> => judge.reply(job);
