import { workerData } from 'node:worker_threads'
import { isIntact, type FileChecks } from './file-checks.js'

const checks = workerData as FileChecks
for (let index = 0; index < checks.paths.length; index++) isIntact(checks, index)
