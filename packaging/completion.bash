# Bash completion for frisket. Subcommands, options and choices come from the program's own --help.

_frisket() {
    local cur prev words cword split
    _init_completion -s || return

    local program commands command= help choices=
    program=$(type -P "$1") || return
    commands=$("$program" --help | awk '/^Subcommands/ { listed = 1; next } !NF { listed = 0 } listed { print $1 }')
    ((cword > 1)) && grep -qxFe "${words[1]}" <<<"$commands" && command=${words[1]}
    help=$("$program" $command --help)

    case $prev in
    -o | --output)
        case $command in
        render) _filedir '@(png|svg|pdf)' ;;
        manual) _filedir '@(pdf|html|md|glb)' ;;
        diff) _filedir png ;;
        update) _filedir frisket ;;
        *) _filedir '@(frisket|glb|obj|stl|ply|3mf)' ;;
        esac
        return
        ;;
    --from) _filedir; return ;;
    --ids) _filedir png; return ;;
    --depth) _filedir pfm; return ;;
    --sample)
        choices=$(ls "$(dirname "$(readlink -f "$program")")/../share/frisket/samples" 2>/dev/null)
        choices=${choices//.frisket/}
        ;;
    --*)
        # What follows the option after a single space is its value: a list of choices, or a placeholder.
        choices=$(grep -oE -e "^  $prev [^ ]+" <<<"$help" 2>/dev/null)
        [[ ! $choices || $choices == *'|'* ]] || return
        choices=$(tr '|' ' ' <<<"${choices##* }")
        ;;
    esac
    if [[ ! $choices && $cur == -* ]]; then
        choices=$(grep -oE -e '--[a-z][a-z-]*' <<<"$help" | sort -u)
    elif [[ ! $choices ]]; then
        _filedir
        ((cword == 1)) && choices=$commands
    fi
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$choices" -- "$cur")
} && complete -F _frisket frisket
