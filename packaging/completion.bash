# Bash completion for fraig. The options and their values come from "fraig --help".
_fraig() {
    local word=$2 before=$3 help words=
    help=$("$1" --help 2>/dev/null)
    if [[ $before == --* ]]; then
        words=$(sed -n "s/^  $before //p" <<<"$help" | tr '|' '\n' | grep '^[a-z]')
    fi
    if [[ -z $words && $word == -* ]]; then
        words="-File -c $(sed -n 's/^  \(--[a-z-]*\).*/\1/p' <<<"$help")"
    elif ((COMP_CWORD == 1)); then
        words='reduce cec'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _fraig fraig
