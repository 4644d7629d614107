import { once } from 'node:events'
import type { Job } from '../compile/job.js'
import type { Settings } from '../config/settings.js'
import { compileSent, compilerFrom, workOn } from './batch.js'

export async function start(): Promise<void> {
  const [{ job, settings }] = (await once(process, 'message')) as [{ job: Job; settings: Settings }]
  const [outcome] = await compileSent(await compilerFrom(settings), [workOn(job)])
  process.send?.(outcome)
}
