/* Every command, in the order of the help. To add one, declare it and list it. */
#include "app/cli/command.h"
#include "core/maths.h"

extern const Command run_command;
extern const Command estimate_command;
extern const Command check_command;
extern const Command study_command;
extern const Command spectrum_command;
extern const Command curle_command;
extern const Command ray_shock_command;
extern const Command init_command;
extern const Command manual_command;

/* clang-format off */
static const Command *const commands[] = {
    &run_command,
    &check_command,
    &estimate_command,
    &study_command,
    &spectrum_command,
    &curle_command,
    &ray_shock_command,
    &init_command,
    &manual_command,
};
/* clang-format on */

const Command *command_at(int index) {
    return index < COUNT_OF(commands) ? commands[index] : NULL;
}
