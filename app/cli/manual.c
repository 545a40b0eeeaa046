/* aeolian manual: the reference pages, the man page and the shell's completion, all made from the
 * tables of commands and keys. */
#include "app/cli/help.h"
#include "app/setups/catalogue.h"
#include "core/version.h"
#include "io/case/key_reference.h"
#include "io/text/words.h"

#define PAGES "keys|commands|man|bash|zsh"

static void write_keys(void) {
    key_reference_write(case_tables, stdout);
}

static void write_commands(void) {
    puts("# Commands\n\nResults go to standard output; progress and messages go to standard error."
         "\nExit status: " EXIT_STATUSES "\n`aeolian --version` gives the version, and "
         "`aeolian COMMAND --help` a command's part of this page,\nwhich `aeolian manual commands` "
         "prints from the program's tables.");
    const Command *command;
    for (int c = 0; (command = command_at(c)); c++) {
        printf("\n## %s\n\n`%s`\n\n%s\n", command->name, usage_of_command(command).text,
               command->summary);
        if (command->details)
            printf("\n%s\n", command->details);
        if (command->options)
            puts("\n| Option | Meaning |\n|---|---|");
        for (const Option *option = command->options; option && option->name; option++) {
            fputs("| `", stdout);
            markdown_cell(usage_of_option(option).text, stdout);
            fputs("` | ", stdout);
            markdown_cell(option->help, stdout);
            puts(" |");
        }
        printf("\n```sh\n%s```\n", command->examples);
    }
}

/* A request, and then a text in which nothing is taken for one. */
static void roff(const char *request, const char *text) {
    printf("%s\n\\&", request);
    for (; *text; text++)
        if (*text == '\n')
            fputs(text[1] ? "\n\\&" : "", stdout);
        else if (strchr("-\\'", *text))
            fputs(*text == '-' ? "\\-" : *text == '\\' ? "\\e" : "\\(aq", stdout);
        else
            putchar(*text);
    putchar('\n');
}

static void write_man(void) {
    puts(".TH AEOLIAN 1 \"\" \"aeolian " PROGRAM_VERSION
         "\"\n.SH NAME\naeolian \\- " PROGRAM_SUMMARY "\n.SH SYNOPSIS\n.nf");
    const Command *command;
    for (int c = 0; (command = command_at(c)); c++)
        roff(".br", usage_of_command(command).text);
    roff(".br", "aeolian [COMMAND] --help\naeolian --version");
    puts(".fi\n.SH COMMANDS");
    for (int c = 0; (command = command_at(c)); c++) {
        roff(".SS", usage_of_command(command).text);
        roff(".PP", command->summary);
        if (command->details)
            roff(".PP", command->details);
        for (const Option *option = command->options; option && option->name; option++) {
            roff(".TP\n.B", usage_of_option(option).text);
            roff(".br", option->help);
        }
        roff(".PP\nExamples:\n.RS\n.nf", command->examples);
        puts(".fi\n.RE");
    }
    roff(".SH ENVIRONMENT\n.TP\n.B OMP_NUM_THREADS",
         "The most threads, unless --threads is given.");
    roff(".TP\n.B OMP_DYNAMIC",
         "If false, a run keeps all its threads even when fewer are faster.");
    roff(".SH EXIT STATUS", EXIT_STATUSES);
    roff(".SH SEE ALSO", "'aeolian manual keys' lists the keys of a case. The full manual is "
                         "installed in share/doc/aeolian.");
}

static void write_bash(void) {
    fputs("# Completion of aeolian's commands and options for bash. Other words are files.\n"
          "_aeolian() {\n    local word=${COMP_WORDS[COMP_CWORD]} choices=\n"
          "    if ((COMP_CWORD == 1)); then\n        choices='--help --version",
          stdout);
    const Command *command;
    for (int c = 0; (command = command_at(c)); c++)
        printf(" %s", command->name);
    puts("'\n    elif [[ $word == -* ]]; then\n        case ${COMP_WORDS[1]} in");
    for (int c = 0; (command = command_at(c)); c++) {
        printf("        %s) choices='--help", command->name);
        for (const Option *option = command->options; option && option->name; option++)
            printf(" --%s", option->name);
        puts("' ;;");
    }
    puts(
        "        esac\n    fi\n    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n"
        "}\ncomplete -o default -F _aeolian aeolian");
}

static void write_zsh(void) {
    fputs("#compdef aeolian\nif (( CURRENT == 2 )); then\n    compadd -- --help --version", stdout);
    const Command *command;
    for (int c = 0; (command = command_at(c)); c++)
        printf(" %s", command->name);
    puts("\nelif [[ $PREFIX == -* ]]; then\n    case $words[2] in");
    for (int c = 0; (command = command_at(c)); c++) {
        printf("    %s) compadd -- --help", command->name);
        for (const Option *option = command->options; option && option->name; option++)
            printf(" --%s", option->name);
        puts(" ;;");
    }
    puts("    esac\nelse\n    _files\nfi");
}

static Status manual(const Arguments *arguments, Error *error) {
    static const struct {
        const char *name;
        void (*write)(void);
    } pages[] = {{"keys", write_keys},
                 {"commands", write_commands},
                 {"man", write_man},
                 {"bash", write_bash},
                 {"zsh", write_zsh}};
    for (int p = 0; p < COUNT_OF(pages); p++)
        if (strcmp(pages[p].name, arguments->operands.items[0]) == 0) {
            pages[p].write();
            return STATUS_OK;
        }
    return FAIL(error, STATUS_BAD_INPUT, "there is no page '%.60s'; the pages are %s",
                arguments->operands.items[0], PAGES);
}

const Command manual_command = {
    .name = "manual",
    .operands = PAGES,
    .least = 1,
    .most = 1,
    .summary = "Print the reference of case keys or commands, the man page, or shell completion.",
    .examples = "aeolian manual keys\nsource <(aeolian manual bash)\n",
    .run = manual};
