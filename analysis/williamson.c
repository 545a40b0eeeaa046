#include "analysis/williamson.h"

#include <math.h>

double williamson_strouhal(double reynolds) {
    if (!(reynolds >= WILLIAMSON_LEAST_REYNOLDS && reynolds <= WILLIAMSON_MOST_REYNOLDS))
        return NAN;
    return -3.3265 / reynolds + 0.1816 + 1.6e-4 * reynolds;
}

double williamson_largest_difference(const double *reynolds, const double *strouhal, int count) {
    double largest = NAN;
    for (int k = 0; k < count; k++)
        largest = fmax(largest, fabs(strouhal[k] / williamson_strouhal(reynolds[k]) - 1));
    return largest;
}
