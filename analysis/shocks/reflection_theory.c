#include "analysis/shocks/reflection_theory.h"

#include "core/maths.h"

static void keep_stem(Theory *theory, TheoryName name, StraightStem stem) {
    theory->chi[name] = degrees(stem.chi);
    theory->wall_mach[name] = stem.wall_mach;
}

void theory_work_out(Theory *theory, double mach, double wedge, double gamma) {
    const Reflection reflection = {mach, radians(wedge), gamma};
    bool standard;
    const StraightStem three_shock = reflection_three_shock(reflection, &standard);
    *theory = (Theory){.mach = mach,
                       .wedge = wedge,
                       .gamma = gamma,
                       .nonstandard_chi = standard ? NAN : degrees(three_shock.chi),
                       .detachment_angle = degrees(reflection_detachment_angle(mach, gamma)),
                       .sonic_angle = degrees(reflection_sonic_angle(mach, gamma))};
    keep_stem(theory, THEORY_RAY_SHOCK, reflection_ray_shock(reflection));
    keep_stem(theory, THEORY_MILTON, reflection_milton(reflection));
    keep_stem(theory, THEORY_ACOUSTIC, (StraightStem){reflection_acoustic(reflection), NAN});
    keep_stem(theory, THEORY_THREE_SHOCK, standard ? three_shock : (StraightStem){NAN, NAN});
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++)
        theory->has_stem[choice] = curved_stem(&theory->stem[choice], reflection, choice);
}

double theory_foot(const Theory *theory, double wall_mach) {
    return wall_mach / theory->mach * cos(radians(theory->wedge));
}

double theory_stem_wall_mach(const Theory *theory, StemChoice choice) {
    return theory->has_stem[choice] ? theory->stem[choice].mach[0] : NAN;
}
