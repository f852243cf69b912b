# shellcheck shell=bash
# Completes commands and options from the program's own help, so that they cannot go out of date.
_appliance_agent() {
    local word=${COMP_WORDS[COMP_CWORD]} words
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --mock) words='demo large' ;;
    --format) words='text json nagios checkmk' ;;
    --config | --snmpd-conf | --socket | --state-dir | --replay | --poll | --switch | --manager | --user) words= ;;
    *)
        if ((COMP_CWORD == 1)); then
            words="--help --version $("$1" --help 2>/dev/null | sed -n '/^Commands:/,$s/^  \([a-z-]*\) .*/\1/p')"
        elif [[ $word == -* ]]; then
            words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}
complete -o default -F _appliance_agent appliance-agent
