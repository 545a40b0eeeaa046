/* Chooses how many threads take each step. Threads that wait for one another at every barrier are
 * far slower than one alone when other programs hold the cores. Since results do not depend on the
 * count, the run times its steps, now and then tries fewer or more threads, and keeps the faster.
 */
#ifndef APP_RUN_GOVERNOR_H
#define APP_RUN_GOVERNOR_H

#include <stdbool.h>

typedef struct {
    int most, threads; /* `threads` is for the next step */
    int settled;       /* the count that a trial is measured against */
    bool try_more;
    double seconds, fastest; /* of the window being timed, and of its shortest step */
    long steps;
    double step_seconds; /* seconds a step, in the last window with the settled count */
    double wait;         /* seconds of stepping until the next trial */
    double least_wait;   /* between trials; it grows while trials fail */
} Governor;

Governor governor_start(int most);

/* Tells it how long the last step took. */
void governor_note(Governor *self, double seconds);

#endif
