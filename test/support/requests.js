import { execFile, spawnSync } from 'node:child_process'
import { createServer } from 'node:http'
import { promisify } from 'node:util'
import { folderWith } from './project.js'

export const fileContent = 'PEAR\0\r\n--'

const works = (program, ...args) => spawnSync(program, args).status === 0
const python = ['python3', '/usr/bin/python3'].find((program) => works(program, '-c', 'import requests'))

/** How to run many samples of a language in one process; undefined if this machine cannot. */
export const runners = {
  curl: works('curl', '--version')
    ? (files) => ['sh', ['-c', 'for file; do . "./$file" || exit; done', 'sh', ...files]]
    : undefined,
  JavaScript: (files) => [
    process.execPath,
    ['--input-type=module', '-e', `for (const file of ${JSON.stringify(files)}) await import('./' + file)`],
  ],
  Python:
    python &&
    ((files) => [python, ['-c', 'import runpy, sys\nfor file in sys.argv[1:]: runpy.run_path(file)', ...files]]),
}

/** A server on the loopback that keeps the requests it gets. */
export async function startRecorder() {
  const received = []
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request
    received.push({ method, url, headers, body: Buffer.concat(await request.toArray()) })
    response.end()
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  server.unref()
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    /** Runs the samples in turn, and gives the request of each. */
    async run(language, samples) {
      const files = Object.fromEntries(samples.map((code, index) => [`sample${index}.mjs`, `${code}\n`]))
      const cwd = folderWith({ ...files, 'file.bin': fileContent })
      await promisify(execFile)(...runners[language](Object.keys(files)), {
        cwd,
        env: { ...process.env, no_proxy: '*', NO_PROXY: '*' },
      })
      return received.splice(0)
    },
  }
}
