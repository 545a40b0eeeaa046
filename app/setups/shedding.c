#include "app/setups/shedding.h"

double expected_strouhal(const Arrangement *arrangement, double reynolds) {
    /* Roshko's (1954) fit for a circle, on the body's height across the stream; or on that of its
     * boundary layers, if it is thinner than they are. */
    const int k = arrangement->smallest;
    const double height =
        larger(arrangement->height[k],
               smaller(4 * sqrt(arrangement->body[k].size / reynolds), arrangement->body[k].size));
    return larger(0.11, 0.212 * (1 - 21.2 / (reynolds * height))) / height;
}
