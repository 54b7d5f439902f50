# shellcheck shell=bash
# Bash completion for vdsim. Commands, options, parts and fields are asked of the program itself.

_vdsim_words() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
    if ((COMP_CWORD == 1)); then
        "$program" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p'
        echo --help --version
    elif [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " == *" -- "* ]]; then
        [[ $previous != -- ]] || compgen -c -- "$current"
    elif [[ $current == -* ]]; then
        "$program" "$command" --help | sed '/^[Ee]xample/,$d' | grep -o -- '--[a-z][a-z0-9-]*'
        echo --help
    elif [[ $previous == --standard || $previous == --pattern || $previous == --format ]]; then
        "$program" gen --help | sed -n "/^  $previous /,/[^,]\$/{s/^.\{25\}//; s/(.*//; s/,//g; p; }"
    elif [[ $previous == --simd ]]; then
        echo auto none
    elif [[ $command == regs ]] && ((COMP_CWORD == 2)); then
        "$program" --version | sed '1d; /^generator /d; s/ .*//'
    elif [[ $command == regs ]] && ((COMP_CWORD == 3)); then
        "$program" regs "$previous" --json | grep -o '"name": *"[A-Za-z0-9_]*' | sed 's/.*"//'
    fi
}

_vdsim() {
    mapfile -t COMPREPLY < <(compgen -W "$(_vdsim_words "$@" 2>/dev/null)" -- "$2" | sort -u)
}

complete -o default -F _vdsim vdsim
