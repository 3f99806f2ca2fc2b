/** What people say, and what code calls it. The words of a line stand for each other. */
export const SYNONYMS = `
delete remove drop destroy erase purge discard del rm
create add new insert make
change update modify edit alter
save store persist write dump
load read open restore
start begin launch init boot startup
stop shutdown exit quit terminate kill close
find search lookup locate query
choose select pick decide resolve determine
check validate verify ensure
show display render draw print view
hide conceal
send emit publish deliver post transmit
receive accept incoming recv
fetch download retrieve
fail error failure crash panic exception wrong
retry again attempt backoff
wait block sleep
timeout deadline hang
expire ttl stale expiry
limit max maximum cap quota exceed
throttle ratelimit
login signin authenticate auth session
logout signout
signup register registration
password credential passwd secret
permission authorize acl allow privilege forbid
user account
setting config configuration option preference conf
folder directory dir
email mail mailer
message msg
command cmd
argument arg flag parameter param
environment env
memory mem alloc ram
database db sql
connection conn socket
request req
response resp reply
certificate cert tls ssl
duplicate dupe dedupe twice
copy clone duplicate
move rename relocate
undo revert rollback
sort order rank
compress gzip zip deflate
unpack extract unzip
encrypt cipher crypto
schedule cron periodic interval timer
background async worker
parallel concurrent thread
link url href
picture image img
colour color
keyboard key keybinding shortcut hotkey
translate translation locale i18n language
notify notification alert
install setup
dependency requirement dep
upgrade migrate migration
clean cleanup prune gc
split divide
merge combine join
compare diff
count number total
big large size
temporary temp tmp
previous prev
paginate page pagination
highlight syntax
suggest complete completion autocomplete
`
	.trim()
	.split('\n')
	.map((line) => line.split(' '));
