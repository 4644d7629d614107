import { wordSet } from '../../util/collections.js'

const modules =
  wordSet(`abc annotationlib argparse array ast asyncio atexit base64 binascii bisect builtins bz2 calendar cmath cmd
  codecs collections colorsys compression concurrent configparser contextlib contextvars copy copyreg csv ctypes curses
  dataclasses datetime dbm decimal difflib dis doctest email encodings enum errno fcntl filecmp fileinput fnmatch fractions
  ftplib functools gc getopt getpass gettext glob graphlib gzip hashlib heapq hmac html http imaplib importlib inspect io
  ipaddress itertools json keyword linecache locale logging lzma mailbox marshal math mimetypes mmap multiprocessing netrc
  numbers operator optparse os pathlib pdb pickle pkgutil platform plistlib pprint pydoc queue random re reprlib runpy sched
  secrets select selectors shelve shlex shutil signal site smtplib socket socketserver sqlite3 ssl stat statistics string
  struct subprocess sys sysconfig tarfile tempfile textwrap threading time timeit tkinter token tokenize tomllib traceback
  types typing unicodedata unittest urllib uuid venv warnings weakref webbrowser wsgiref xml xmlrpc zipfile zlib zoneinfo`)

const builtins = wordSet(`BaseException Ellipsis Exception ExceptionGroup False GeneratorExit KeyboardInterrupt None
  NotImplemented StopAsyncIteration StopIteration SystemExit True abs all any bool bytearray bytes callable classmethod
  compile complex delattr dict dir enumerate eval exec filter float format frozenset getattr globals hasattr hash id int
  isinstance issubclass iter len list locals map max memoryview min next object open print property range repr reversed round
  set setattr slice sorted staticmethod str sum super tuple type vars zip`)

const builtInErrors =
  wordSet(`Arithmetic Assertion Attribute Connection EOF FileExists FileNotFound Import Index Key Lookup
  Memory ModuleNotFound Name NotImplemented OS Overflow Permission Recursion Runtime Syntax Timeout Type Unicode
  UnicodeDecode UnicodeEncode Value ZeroDivision Deprecation Future Resource User`)

/** Whether a qualified name starts with one that every Python has. */
export function isInStandardLibrary(name: string): boolean {
  const top = name.replace(/[.(].*/, '')
  return modules.has(top) || builtins.has(top) || builtInErrors.has(/^(.*)(?:Error|Warning)$/.exec(top)?.[1] ?? '')
}
