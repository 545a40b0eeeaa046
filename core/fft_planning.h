/* How every plan of FFTW is made. */
#ifndef CORE_FFT_PLANNING_H
#define CORE_FFT_PLANNING_H

#include <fftw3.h>

/* An estimated plan, unlike a measured one, is the same in every run. But FFTW would use in its
 * place any plan that a host program has measured, unless ours asks for something that the host's
 * did not. FFTW_CONSERVE_MEMORY is that, and changes no estimated plan of under 65536 points. */
#define FFT_PLAN_FLAGS (FFTW_ESTIMATE | FFTW_CONSERVE_MEMORY)

#endif
