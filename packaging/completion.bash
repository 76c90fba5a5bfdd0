# Bash completion for frisket. Options come from the program's own --help, so they are never out of date.

_frisket() {
    local cur prev words cword split
    _init_completion -s || return

    local commands='info render pick convert check bench' command=
    ((cword > 1)) && [[ " $commands " == *" ${words[1]} "* ]] && command=${words[1]}

    local choices=
    case $prev in
    --outline-hidden) choices='show dim hide' ;;
    --outline-join) choices='merged separate' ;;
    --outline-style) choices='screen scaled' ;;
    --view) choices='shaded unlit wireframe depth depth-raw stencil ids overdraw' ;;
    --sample)
        local sample program
        program=$(readlink -f "$(type -P "$1")")
        for sample in "${program%/*}"/../share/frisket/samples/*.frisket; do
            sample=${sample##*/}
            [[ $sample == '*'* ]] || choices+=" ${sample%.frisket}"
        done
        ;;
    --ids) _filedir png; return ;;
    --depth) _filedir pfm; return ;;
    -o | --output)
        if [[ $command == render ]]; then _filedir png; else _filedir '@(frisket|glb|obj|stl|ply)'; fi
        return
        ;;
    esac
    if [[ ! $choices && $cur == -* ]]; then
        choices=$("$1" $command --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*' | sort -u)
    elif [[ ! $choices ]]; then
        $split && return
        _filedir
        ((cword == 1)) && choices=$commands
    fi
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$choices" -- "$cur")
} && complete -F _frisket frisket
