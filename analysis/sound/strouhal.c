#include "analysis/sound/strouhal.h"

#include "core/maths.h"

double strouhal_roshko(double reynolds) {
    return larger(0.11, 0.212 * (1 - 21.2 / reynolds));
}

/* The wake is as wide as the body, or as its boundary layers if it is thinner than they are. */
double strouhal_expected(double size, double height, double reynolds) {
    const double width = larger(height, smaller(4 * sqrt(size / reynolds), size));
    return strouhal_roshko(reynolds * width) / width;
}
