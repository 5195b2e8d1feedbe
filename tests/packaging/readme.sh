# shellcheck shell=bash
# The README's C example is the program that the packaging checks build. Needs .ci/common.sh.

# readme_example FILE
readme_example() {
    # shellcheck disable=SC2016,SC2154 # the backquotes are Markdown's; common.sh sets root
    sed -n '/^```c$/,/^```$/{/^```/d;p}' "$root/README.md" >"$1"
}

# runs_readme_example PROGRAM
runs_readme_example() {
    local answer
    answer=$("$1")
    [ "$answer" = "1 edit, optimal" ] || fail "The README's example printed: $answer"
}
