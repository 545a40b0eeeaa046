/* Include it first, in a file whose loops are long chains of dependent operations. GCC interleaves
 * those only when asked. Before version 12 the request would cancel the command line's
 * -ffp-contract=off. */
#ifndef CORE_SCHEMES_INTERLEAVE_H
#define CORE_SCHEMES_INTERLEAVE_H

#if !defined(__clang__) && __GNUC__ >= 12
#pragma GCC optimize("schedule-insns", "sched-pressure")
#endif

#endif
