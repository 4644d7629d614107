// What search knows of English besides the libraries' stemmer and common words. It is bundled with those.

/** Words that frame a question, and say little of its subject. */
export const weakWords = `
able anyone best difference doesn don easily easy explain get give know let like make mean need people please possible put
really someone something somewhere still take tell thing things try use used using via want way without work working works
`.match(/\w+/g)

/** Phrases, and the one word that says the same. */
export const phraseWords = {
  'back up': 'backup',
  'clean up': 'prune',
  'free up': 'prune',
  'get rid': 'remove',
  'log in': 'login',
  'log out': 'logout',
  'not found': '404',
  'release notes': 'changelog',
  'set up': 'setup',
  'sign in': 'login',
  'sign up': 'register',
  'speed up': 'performance',
  'switch off': 'disable',
  'switch on': 'enable',
  'turn off': 'disable',
  'turn on': 'enable',
}

/** Each line has words that readers of software manuals use for one another. Model-written. */
export const relatedWords = `
about overview introduction
absent missing present exist
access permission authorization privilege
account user profile
add insert append
admonition callout alert aside note warning
alias shortcut
allow permit enable
animation transition
annotation decorator attribute facet
appearance look theme style styling skin
archive zip unzip compress gzip
argument parameter arg param option flag
array list collection
ask prompt
assert expect check
async asynchronous promise await
attachment upload
authentication login signin auth credentials password
automate automatic auto
backup restore snapshot
big large huge
blog post article
boolean bool
bottom footer
breadcrumb trail
broken error fail failure problem troubleshooting
bug issue defect
bundle package jar
button control widget
cache caching memoize
call invoke
cancel abort stop terminate kill
caption figure
changelog history release
chart diagram graph
check verify validate validation
choice choose select enum option
cli command terminal console shell
clipboard paste
close dispose shutdown
collapse fold collapsible expand
color palette
combine merge join concatenate
comment remark
compare comparison versus vs
compile build compiler
concurrency concurrent thread parallel async
condition conditional if
configuration config configure settings setting options preferences properties
constant const immutable readonly
constructor ctor instantiate
container docker
contribute contributing patch contribution
convert conversion transform cast coerce
copy clone duplicate
coverage instrumentation
create new generate
csv spreadsheet
custom own customize customization
customize override extend change modify
database db sql jdbc
date time datetime timestamp calendar
deadlock lock synchronize
debug debugging troubleshoot trace diagnose
decrypt encrypt
default fallback
delete remove erase clear clean purge drop
dependency dependencies requirement prerequisite
deploy deployment publish host hosting
deprecated obsolete legacy
dialog modal popup
dictionary map hash hashmap dict
directory folder dir
disable deactivate
disappear vanish gone
disk filesystem storage
display show
documentation docs manual guide
download fetch
draft unpublished
dropdown select combobox
duplicate unique distinct
edit modify change update
email mail smtp
embed include inline
empty blank
enable activate
encoding charset unicode utf
encrypt encryption cipher crypto cryptography
environment env
error exception err throw
escape quote sanitize
event listener callback hook handler
example sample demo tutorial
excerpt summary teaser
execute run launch start
exit quit terminate
export save
expression formula
extension plugin addon
extract unpack unzip
failover cluster replication
faq question
feed rss atom
field property attribute
find search lookup locate
fix solve troubleshooting workaround
float decimal double
font typeface typography
forbid prevent disallow deny block stop
format pretty formatting
function method func closure lambda
hang timeout stuck freeze block
hash digest checksum
header top navbar
heading title headline
help support community
hide hidden invisible
highlight highlighting syntax
home homepage landing
https ssl tls certificate
icon logo favicon
id identifier key uuid
ide editor eclipse intellij vscode
idle inactive unused stale
ignore skip exclude drop filter
image picture photo img figure
import load require
include reuse partial snippet
increase raise
inheritance inherit extend subclass override
injection inject ioc di
inside within nested
install installation setup
integer int number numeric
integration integrate connect
javascript js
language locale localization translation translate i18n internationalization multilingual
layout structure template
lazy defer
license licence copyright
limit maximum max restrict
link url href hyperlink
local localhost
location path directory
log logging logger
logout signout
loop iterate iteration iterator each foreach repeat
lowercase uppercase case
mac macos osx
mandatory required
mark tag flag annotate
markdown md
math equation formula latex
measure metrics statistics analytics monitoring monitor
memory heap ram
menu navigation nav sidebar
message notification
migrate migration upgrade move switch port convert
minify minification compress
minimum min
mobile phone responsive
mock fake stub spy dummy
module package library
monorepo workspace
multiple several
notify notification alert
null nil none nullable
offline local
order sort
overwrite override
pagination paginate paging pager
parse decode deserialize
password credentials
path route routing
pause sleep wait delay later
performance speed fast faster slow optimize tuning throughput
pin lock freeze
preview serve
print stdout console
process subprocess spawn exec
query find search
random shuffle
receive consume
redirect forward
reflection introspection metadata
regex regexp pattern
related similar
reload refresh watch restart
replace substitute override
repository repo
request req
resize thumbnail scale
response res reply
rest restful
retry reconnect redelivery
reuse share reusable
sass scss
save store persist storage
schedule timer cron periodic
security secure vulnerability cve protect
send submit publish
serialize serialization marshal encode
silent quiet suppress mute
size length width
small tiny
socket tcp network
spinner progress loading
split separate divide break
start begin quickstart
string str text
subscribe listen watch observe
table grid
task job
test testing unittest
throttle rate
timezone tz zone
toc outline tableofcontents
tooltip hover
trim strip whitespace
typescript ts
undo revert rollback
unix linux
unused unreferenced orphan dead prune
update upgrade
url uri address permalink
variable var
verbose debug
version release
video media
website site
windows win
yaml yml`
  .trim()
  .split('\n')
  .map((line) => line.split(' '))
