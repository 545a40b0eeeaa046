#include "app/cli/program.h"

int main(int count, char **words) {
    return aeolian_program(count, words);
}
