import { Tinypool } from 'tinypool'
import type { Job } from '../compile/job.js'
import type { Settings } from '../config/settings.js'
import { compileBatch, compilerFrom, type Outcome } from './batch.js'

export async function start(): Promise<(jobs: Job[]) => Promise<Outcome[]>> {
  const compiler = await compilerFrom(Tinypool.workerData as Settings)
  return (jobs) => compileBatch(compiler, jobs)
}
