#include "app/cli/help.h"

#include "io/text/words.h"

enum { WIDTH = 80, OPTION_WIDTH = 26 };

Usage usage_of_command(const Command *command) {
    Usage usage;
    const char *operands = command->operands ? command->operands : "";
    snprintf(usage.text, sizeof usage.text, "aeolian %s%s%s%s", command->name,
             operands[0] ? " " : "", operands, command->options ? " [options]" : "");
    return usage;
}

Usage usage_of_option(const Option *option) {
    Usage usage;
    const char letter[] = {'-', option->letter, ',', ' ', '\0'};
    snprintf(usage.text, sizeof usage.text, "%s--%s%s%s", option->letter ? letter : "",
             option->name, option->value ? " " : "", option->value ? option->value : "");
    return usage;
}

/* Goes on from `column`, and starts each line at `indent`. */
static void wrap(const char *text, int column, int indent, FILE *stream) {
    if (column > 0 && column >= indent) {
        fputc('\n', stream);
        column = 0;
    }
    for (Slice word; words_next(&text, ' ', &word);) {
        if (column > indent && column + 1 + (int)word.length > WIDTH) {
            fputc('\n', stream);
            column = 0;
        }
        column += fprintf(stream, "%*s%.*s", column <= indent ? indent - column : 1, "",
                          (int)word.length, word.start);
    }
    fputc('\n', stream);
}

void help_program(FILE *stream) {
    fputs("aeolian: " PROGRAM_SUMMARY "\n\nUsage: aeolian COMMAND [options]\n\nCommands:\n",
          stream);
    for (int c = 0; command_at(c); c++)
        wrap(command_at(c)->summary, fprintf(stream, "  %s", command_at(c)->name), 14, stream);
    fputs("\nExamples:\n  aeolian init case.yaml\n  aeolian run case.yaml\n\n"
          "'aeolian COMMAND --help' tells more; 'aeolian --version' gives the version.\n"
          "Exit status: " EXIT_STATUSES "\n",
          stream);
}

void help_command(const Command *command, FILE *stream) {
    fprintf(stream, "Usage: %s\n\n", usage_of_command(command).text);
    wrap(command->summary, 0, 0, stream);
    if (command->details) {
        fputc('\n', stream);
        wrap(command->details, 0, 0, stream);
    }
    if (command->options)
        fputs("\nOptions:\n", stream);
    for (const Option *option = command->options; option && option->name; option++)
        wrap(option->help, fprintf(stream, "  %s", usage_of_option(option).text), OPTION_WIDTH,
             stream);
    fputs("\nExamples:\n", stream);
    const char *rest = command->examples;
    for (Slice line; words_next(&rest, '\n', &line);)
        fprintf(stream, "  %.*s\n", (int)line.length, line.start);
}
