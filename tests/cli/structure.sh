#!/usr/bin/env bash
# The rules of docs/architecture.md that a compiler does not hold the sources to. Each is also tried
# on a small tree that breaks it.
# shellcheck disable=SC2016 # the dollars in single quotes are awk's
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

# sources TREE: its C files, by their paths within it.
sources() {
    (cd "$1" && find . \( -path './build*' -o -path './.*' -o -path ./runs \) -prune -o -name '*.[ch]' -printf '%P\n')
}

# A type is defined at the margin. `typedef struct Name Name;` only announces one.
twin_types() {
    sources "$1" | (cd "$1" && xargs awk '
        function define(name) { places[name] = places[name] " " FILENAME; count[name]++ }
        /^typedef (struct|union|enum) [A-Za-z0-9_]+ [A-Za-z0-9_]+;/ { next }
        /^(struct|union|enum) [A-Za-z0-9_]+ \{/ { define($2); next }
        /^typedef.*\{/ { open = 1 }
        open && (/^typedef/ || /^\}/) && sub(/.*\} */, "") || !open && /^typedef/ {
            open = 0
            sub(/ *__attribute__.*/, ""); sub(/\(\*/, " "); sub(/ *[][();].*/, ""); sub(/.*[ *]/, "")
            define($0)
        }
        END { for (name in count) if (count[name] > 1) print name ":" places[name] }') | sort
}

crowded_folders() {
    sources "$1" | sed -n 's|/[^/]*\.c$||p' | sort | uniq -c | awk '$1 > 20 { print $2 ": " $1 " files" }'
}

forbidden_includes() {
    sources "$1" | (cd "$1" && xargs awk -F '"' '
        BEGIN {
            uses["core"] = ""; uses["grids"] = uses["analysis"] = "core"
            uses["flow"] = uses["acoustic"] = "core grids"; uses["io"] = "core grids analysis"
            uses["app"] = "core grids analysis flow acoustic io"
        }
        /^#include ".*\// {
            split(FILENAME, from, "/"); split($2, to, "/")
            if (from[1] in uses && !index(" " from[1] " " uses[from[1]] " ", " " to[1] " ") ||
                $2 ~ /^app\/cli\// && FILENAME !~ /^(app\/cli|tests)\//)
                print FILENAME ":" FNR ": " $2
        }')
}

# expect_findings CHECK TREE [FINDING...]: just those.
expect_findings() {
    local found
    found=$("$1" "$2")
    [[ $found == "$(printf '%s\n' "${@:3}")" ]] || fail "$1 in $2:"$'\n'"$found"
}

test_no_two_types_have_one_name() {
    printf '%s\n' 'typedef struct {' '    int a;' '} Column;' 'typedef double Reader(int k);' \
        'typedef struct Page Page;' 'struct Page {' '};' 'typedef enum { A } Side; /* b */' \
        'typedef struct {' '} Column;' 'typedef int (*Reader)(void);' 'typedef float Side[2];' >a.h
    expect_findings twin_types . 'Column: a.h a.h' 'Reader: a.h a.h' 'Side: a.h a.h'
    expect_findings twin_types "$root"
}

test_no_folder_has_over_twenty_c_files() {
    mkdir full crowded && touch full/{1..20}.{c,h} crowded/{1..21}.c
    expect_findings crowded_folders . 'crowded: 21 files'
    expect_findings crowded_folders "$root"
}

test_dependencies_point_one_way() {
    mkdir acoustic
    printf '#include "%s"\n' core/pool.h acoustic/pml.h flow/flow.h ../io/text.h >acoustic/a.c
    expect_findings forbidden_includes . 'acoustic/a.c:3: flow/flow.h' 'acoustic/a.c:4: ../io/text.h'
    expect_findings forbidden_includes "$root"
}

run_tests
