# Turns --help texts into man page sections. An option group that has appeared already is only named.
BEGIN { RS = ""; FS = "\n" }

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return "\\&" text
}

function row(line) {
    if (line ~ /^    /) { # The meaning of a term too long to share its line.
        sub(/^ +/, "", line)
        print roff(line)
        return
    }
    count = split(substr(line, 3), columns, /   */)
    print ".TP\n\\fB" roff(columns[1]) "\\fR"
    if (count > 1)
        print roff(columns[2])
}

/^Usage: / { print ".SS \"" roff(substr($0, 8)) "\""; next }
/^Subcommands/ { next }
/^Example:/ { print ".PP\nExample:\n.IP\n.EX\n" roff(substr($2, 3)) "\n.EE"; next }
NF == 1 { print ".PP\n" roff($0); next }
seen[$0]++ && $1 !~ /^Options/ { sub(/( \(.*)?:$/, "", $1); print ".PP\n" roff($1) ": as above."; next }
{
    print ".PP\n" roff($1)
    for (line = 2; line <= NF; line++)
        row($line)
}
