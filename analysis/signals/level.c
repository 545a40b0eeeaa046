#include "analysis/signals/level.h"

#include "core/maths.h"

double level_of_power(double mean_square, double reference) {
    return 10 * log10(mean_square / square(reference));
}

double level_of_amplitude(double amplitude, double reference) {
    return level_of_power(0.5 * square(amplitude), reference);
}

static double a_response(double hertz) {
    const double f2 = square(hertz);
    return square(f2) / ((f2 + square(20.598997)) * (f2 + square(12194.217)) *
                         sqrt((f2 + square(107.65265)) * (f2 + square(737.86223))));
}

double level_a_weighting(double hertz) {
    return 20 * log10(a_response(hertz) / a_response(1000));
}

bool level_is_audible(double hertz) {
    return hertz >= 20 && hertz <= 20000;
}

Band third_octave(int number) {
    static const double labels[] = {1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000, 6300, 8000};
    const int place = (number % 10 + 10) % 10, decade = (number - place) / 10;
    const double middle = 1000 * pow(10, 0.1 * number), edge = pow(10, 0.05);
    return (Band){middle / edge, middle, middle * edge,
                  decade < 0 ? labels[place] / pow(10, -decade) : labels[place] * pow(10, decade)};
}

int third_octave_number(double hertz) {
    return (int)lround(10 * log10(hertz / 1000));
}

double level_decay_exponent(const double *r, const double *amplitude, int count, double nearest) {
    double n = 0, sx = 0, sy = 0, sxx = 0, sxy = 0;
    for (int k = 0; k < count; k++) {
        const double x = log(r[k]), y = log(amplitude[k]);
        if (r[k] >= nearest) {
            n++;
            sx += x;
            sy += y;
            sxx += x * x;
            sxy += x * y;
        }
    }
    return n >= 3 ? (n * sxy - sx * sy) / (n * sxx - sx * sx) : NAN;
}
