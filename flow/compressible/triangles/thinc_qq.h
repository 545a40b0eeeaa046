/* THINC/QQ of Xie and Xiao: a jump from 0 to 1 across a curved front in a triangle,
 *
 *     H = (1 + tanh(beta (P + d)/L))/2,
 *
 * where P is quadratic and L is the diameter of the circumcircle. d is found so that the cell's
 * average of H is the given one. Wakimura (2025), (7.15) to (7.19). */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_THINC_QQ_H
#define FLOW_COMPRESSIBLE_TRIANGLES_THINC_QQ_H

#define THINC_QQ_BETA 1.8

enum { THINC_RUN = 128 };

/* Fronts in any cells, of any variables. */
typedef struct {
    /* P/L at the corners: its linear part, whose three values sum to 0, and its quadratic part. */
    _Alignas(64) float linear[2][THINC_RUN];
    float quadratic[3][THINC_RUN];
    float average[THINC_RUN]; /* above 0, and at most 1/2: for more, turn the front round */

    float edge[3][THINC_RUN]; /* the result: the average of H over each edge's two Gauss points */
} ThincRun;

void thinc_qq(ThincRun *run, int count);

#endif
