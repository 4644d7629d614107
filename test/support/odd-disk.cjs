// Loaded before the command, it makes the folder "site" ignore case as macOS and Windows do, and "full" have no room.
const fs = require('node:fs')
const { basename, dirname, join } = require('node:path')

const { readdirSync, existsSync, openSync, statSync } = fs

function spelt(path) {
  if (typeof path !== 'string' || !path.includes('/site/')) return path
  const folder = spelt(dirname(path))
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : []
  return join(folder, names.find((name) => name.toLowerCase() === basename(path).toLowerCase()) ?? basename(path))
}

fs.openSync = (path, flags, ...rest) => {
  if (String(path).includes('/full/') && /w/.test(flags))
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'open' })
  return openSync(path, flags, ...rest)
}
for (const name of ['lstatSync', 'readFileSync', 'rmSync', 'rmdirSync', 'renameSync', 'statSync']) {
  const real = fs[name]
  fs[name] = (...values) => real(...values.map(spelt))
}
require('node:module').syncBuiltinESMExports()
