# Bash completion for fraig. The commands, options and values come from its help.
_fraig() {
    local word=$2 before=$3 help commands command= each words=
    help=$("$1" --help 2>/dev/null)
    commands=$(sed -n 's/^ *fraig \([a-z]\+\) .*/\1/p' <<<"$help")
    for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ -z $command && $each ]] && grep -qxFe "$each" <<<"$commands"; then
            command=$each
            help=$("$1" "$command" --help 2>/dev/null)
        fi
    done
    if [[ $before == = ]]; then # bash splits "--match=name" into three words
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ $before =~ ^--[a-z-]+$ ]] && grep -q "^  $before " <<<"$help"; then
        words=$(sed -n "s/^  $before //p" <<<"$help" | tr '|' '\n' | grep '^[a-z]')
    elif [[ $word == -* ]]; then
        words=$(sed -n 's/^  \(--[a-z-]*\).*/\1/p' <<<"$help")
        [[ $command ]] || words+=' -File -c'
    elif [[ -z $command && $before != -[cfF]* ]]; then
        words=$commands
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _fraig fraig
