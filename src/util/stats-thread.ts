import { workerData } from 'node:worker_threads'
import { statsAt, type SharedStats } from './file-stats.js'

const shared = workerData as SharedStats
for (let index = 0; index < shared.paths.length; index++) statsAt(shared, index)
