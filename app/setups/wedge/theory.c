/* Gathers the theories of a shock's reflection from a wedge. */
#include "app/setups/wedge/theory.h"

#include "core/maths.h"
#include "io/text/json.h"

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

const char *theory_key(TheoryName name) {
    static const char *const keys[] = {"ray_shock", "milton", "acoustic", "three_shock"};
    return keys[name];
}

const char *theory_title(TheoryName name) {
    static const char *const titles[] = {"ray-shock (Whitham)", "ray-shock (Milton)", "acoustic",
                                         "three-shock"};
    return titles[name];
}

double theory_foot(const Theory *theory, double wall_mach) {
    return wall_mach / theory->mach * cos(radians(theory->wedge));
}

double theory_stem_wall_mach(const Theory *theory, StemChoice choice) {
    return theory->has_stem[choice] ? theory->stem[choice].mach[0] : NAN;
}

static json_t *foot_json(const Theory *theory, double wall_mach) {
    return json_pack("{s:o, s:o, s:o}", "foot", json_finite(theory_foot(theory, wall_mach)),
                     "wall_mach", json_finite(wall_mach), "wall_mach_ratio",
                     json_finite(wall_mach / theory->mach));
}

static json_t *shape_json(const CurvedStem *stem) {
    json_t *points = json_array();
    for (int k = 0; k < STEM_POINTS; k++)
        json_array_append_new(points, json_pack("{s:f, s:f, s:f, s:f, s:f}", "x", stem->x[k], "y",
                                                stem->y[k], "eta", degrees(stem->eta[k]), "theta",
                                                degrees(stem->theta[k]), "mach", stem->mach[k]));
    return points;
}

json_t *theory_json(const Theory *theory, bool shapes) {
    json_t *all = json_pack("{s:f, s:f, s:f}", "mach", theory->mach, "wedge", theory->wedge,
                            "gamma", theory->gamma);
    for (TheoryName name = 0; name < THEORIES; name++) {
        json_t *one = json_pack("{s:o}", "chi", json_finite(theory->chi[name]));
        if (name != THEORY_ACOUSTIC)
            json_object_update_new(one, foot_json(theory, theory->wall_mach[name]));
        if (name == THEORY_THREE_SHOCK)
            json_object_set_new(one, "nonstandard_chi", json_finite(theory->nonstandard_chi));
        json_object_set_new(all, theory_key(name), one);
    }
    json_object_set_new(all, "regular_reflection",
                        json_pack("{s:o, s:o, s:b}", "detachment_angle",
                                  json_finite(theory->detachment_angle), "sonic_angle",
                                  json_finite(theory->sonic_angle), "possible",
                                  theory->wedge >= theory->detachment_angle));
    json_t *stems = json_object();
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++) {
        json_t *one = foot_json(theory, theory_stem_wall_mach(theory, choice));
        if (shapes)
            json_object_set_new(one, "shape",
                                theory->has_stem[choice] ? shape_json(&theory->stem[choice])
                                                         : json_null());
        json_object_set_new(stems, stem_choice_key(choice), one);
    }
    json_object_set_new(all, "curved_stems", stems);
    return all;
}
