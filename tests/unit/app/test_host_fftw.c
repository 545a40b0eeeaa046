/* A host program that uses FFTW itself. */
#include <fftw3.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "aeolian/aeolian.h"
#include "analysis/signals/fourier.h"
#include "tests/unit/check.h"

enum { LENGTH = 96 };

static void find_power(int length, double *power) {
    Error error;
    Fourier fourier;
    assert_ok(fourier_create(&fourier, length, &error));
    for (int n = 0; n < length; n++)
        fourier.samples[n] = sin(n * n);
    fourier_power(&fourier);
    memcpy(power, fourier.power, (size_t)fourier.bins * sizeof *power);
    fourier_destroy(&fourier);
}

static void plan_as_host(int length, unsigned flags) {
    double *in = fftw_alloc_real((size_t)length), *out = fftw_alloc_real((size_t)length);
    fftw_destroy_plan(fftw_plan_r2r_1d(length, in, out, FFTW_R2HC, flags));
    fftw_free(in);
    fftw_free(out);
}

static void the_hosts_wisdom_changes_no_digit(void **state) {
    (void)state;
    for (int length = 48; length <= LENGTH; length += 24) {
        double before[LENGTH] = {0}, after[LENGTH] = {0};
        find_power(length, before);
        fftw_forget_wisdom();
        plan_as_host(length, FFTW_MEASURE);
        find_power(length, after);
        assert_memory_equal(before, after, sizeof before);
    }
}

static void *plan_until_told(void *done) {
    for (int n = 0; !atomic_load((atomic_bool *)done); n++)
        plan_as_host(100 + n % 900, FFTW_ESTIMATE);
    return NULL;
}

static void the_host_may_plan_in_another_thread(void **state) {
    (void)state;
    assert_non_null(aeolian_version()); /* which links the library's start-up */
    double alone[LENGTH] = {0}, beside[LENGTH] = {0}, other[1000];
    find_power(LENGTH, alone);
    atomic_bool done = false;
    pthread_t host;
    assert_int_equal(pthread_create(&host, NULL, plan_until_told, &done), 0);
    for (int length = 100; length < 400; length++)
        find_power(length, other);
    find_power(LENGTH, beside);
    atomic_store(&done, true);
    pthread_join(host, NULL);
    assert_memory_equal(alone, beside, sizeof alone);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_hosts_wisdom_changes_no_digit),
                                       cmocka_unit_test(the_host_may_plan_in_another_thread)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
