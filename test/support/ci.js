// Runs a workflow's own steps as its service would: each time in a fresh checkout, with a cache and a site that outlast the run.
import { spawn } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { command, folderWith, siteAt } from './project.js'
import { directly } from './pull.js'

export const workflowFiles = { github: '.github/workflows/docs.yml', gitlab: '.gitlab-ci.yml' }
const siteUrl = 'https://example.org/docs/'

function copy(paths, from, to) {
  for (const path of paths.filter((one) => existsSync(join(from, one))))
    cpSync(join(from, path), join(to, path), { recursive: true })
}

export class Ci {
  /** The folder of each saved cache. A run gets the last. */
  caches = []
  online = join(folderWith(), 'online')
  /** What the last run printed. */
  log = ''

  constructor(service, project) {
    Object.assign(this, { service, project })
    this.workflow = parse(readFileSync(join(project, workflowFiles[service]), 'utf8'))
  }

  get site() {
    return siteAt(this.online)
  }

  /** Gives whether the run succeeded. */
  run(inputs = {}) {
    this.log = ''
    return this.service === 'github' ? this.runGithub(inputs) : this.runGitlab(inputs)
  }

  checkOut() {
    const cwd = folderWith()
    cpSync(this.project, cwd, { recursive: true })
    mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
    symlinkSync(command, join(cwd, 'node_modules/.bin/fanfold'))
    return cwd
  }

  shell(script, cwd, env) {
    // Fanfold is linked in, so there is nothing to install.
    const child = spawn('bash', ['-e', '-c', `npm() { :; }\n${script}`], {
      cwd,
      env: { ...process.env, ...directly, GITHUB_ACTIONS: '', ...env },
    })
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (this.log += data))
    return new Promise((resolve) => child.on('close', (status) => resolve(status === 0)))
  }

  restore(paths, cwd) {
    if (this.caches.length > 0) copy(paths, this.caches.at(-1), cwd)
  }

  save(paths, cwd) {
    this.caches.push(folderWith())
    copy(paths, cwd, this.caches.at(-1))
  }

  deploy(folder) {
    rmSync(this.online, { recursive: true, force: true })
    cpSync(folder, this.online, { recursive: true })
  }

  async runGithub({ allowRemovals }) {
    const cwd = this.checkOut()
    const { inputs = {} } = this.workflow.on.workflow_dispatch ?? {}
    const context = {
      'steps.pages.outputs.base_url': siteUrl,
      'inputs.allow-removals': 'allow-removals' in inputs ? allowRemovals : undefined,
    }
    const valueOf = (text) => text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => context[name] ?? '')
    let [isOk, artifact, savedAtEnd] = [true]
    for (const { uses = '', run, env = {}, with: { path = '' } = {}, if: condition } of this.workflow.jobs.publish
      .steps) {
      if (!isOk && condition !== 'always()') continue
      const [action, paths] = [uses.split('@')[0], path.split('\n')]
      const variables = Object.entries(env).map(([name, value]) => [name, valueOf(value)])
      if (run) isOk &&= await this.shell(run, cwd, Object.fromEntries(variables))
      if (action === 'actions/cache') savedAtEnd = paths
      if (['actions/cache', 'actions/cache/restore'].includes(action)) this.restore(paths, cwd)
      if (action === 'actions/cache/save') this.save(paths, cwd)
      if (action === 'actions/upload-pages-artifact') artifact = join(cwd, path)
      if (action === 'actions/deploy-pages') this.deploy(artifact)
    }
    if (isOk && savedAtEnd) this.save(savedAtEnd, cwd)
    return isOk
  }

  async runGitlab({ allowRemovals }) {
    const { variables = {}, ...jobs } = this.workflow
    const env = {
      CI_PAGES_URL: siteUrl,
      ALLOW_REMOVALS: allowRemovals ? variables.ALLOW_REMOVALS?.options.at(-1) : variables.ALLOW_REMOVALS?.value,
    }
    let handOver = () => {}
    for (const { cache, script, pages, artifacts } of Object.values(jobs)) {
      const cwd = this.checkOut()
      handOver(cwd)
      if (cache) this.restore(cache.paths, cwd)
      const isOk = await this.shell(script.join('\n'), cwd, env)
      if (cache && (isOk || cache.when === 'always')) this.save(cache.paths, cwd)
      if (!isOk) return false
      if (pages) this.deploy(join(cwd, pages.publish))
      handOver = (next) => copy(artifacts?.paths ?? [], cwd, next)
    }
    return true
  }
}
