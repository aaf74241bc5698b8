#!/bin/bash
# Usage: grade.sh FOLDER [ANSWERS]
# For each FOLDER/NAME.do, compares what fraig prints with ANSWERS/NAME.out, which another program
# printed. The differences go to ANSWERS/NAME.diff. FRAIG names the program if it is not on PATH.
set -u
folder=${1:?usage: grade.sh FOLDER [ANSWERS]}
answers=${2:-$folder}
fraig=$(command -v "${FRAIG:-fraig}") || { echo "grade.sh: cannot find ${FRAIG:-fraig}" >&2; exit 2; }

# Leaves out what two right programs may print differently.
comparable() {
    tr -d '\0' | LC_ALL=C awk '
        { sub(/\r$/, ""); sub(/.*\r/, "") }                  # progress, which is overwritten
        /^Total #FEC Group = [0-9]+$/ { $0 = "" }            # progress that an error cut short
        /^fraig> / {
            command = tolower($0)
            if (command ~ /^fraig> +cir(r|re|rea|read|m[a-z]*) /) is_random = 0
            if (command ~ /^fraig> +cirsim.* -r/) is_random = 1
            print; after_c = 0; next
        }
        after_c { after_c = 0; if ($0 != "") next }          # the comment of a written circuit
        $0 == "c" { after_c = 1 }
        /^(Fraig: |Updating by )/ { next }
        /^Strashing: / && command ~ /^fraig> +cirf/ { next }
        command ~ /^fraig> +help? *$/ { next }
        /^(Period|Total) [a-z]+ used *: / { sub(/: [^ ]+/, ": N") }
        command ~ /^fraig> +cirsim.* -r/ { sub(/^[0-9]+ patterns/, "N patterns") }
        is_random && /^= (Value|FECs):/ { sub(/:.*/, ":") }
        is_random && command ~ /^fraig> +cirp.* -fe/ && /^\[/ { next }
        { print }'
}

status=0
for dofile in "$folder"/*.do; do
    [ -f "$dofile" ] || { echo "grade.sh: no dofile is in $folder" >&2; exit 2; }
    name=$(basename "$dofile" .do)
    answer=$answers/$name
    if [ ! -f "$answer.out" ]; then
        result='no answer'
    elif diff -a -U 2 --label fraig --label "$answer.out" \
        <(echo 'quit -force' | "$fraig" -File "$dofile" 2>&1 | comparable) \
        <(comparable <"$answer.out") >"$answer.diff"; then
        result=same
        rm "$answer.diff"
    else
        result="differs, see $answer.diff"
    fi
    echo "$name: $result"
    [ "$result" = same ] || status=1
done
exit $status
