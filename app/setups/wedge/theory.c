#include "app/setups/wedge/theory.h"

#include "core/maths.h"
#include "io/text/json.h"

const char *theory_key(TheoryName name) {
    static const char *const keys[] = {"ray_shock", "milton", "acoustic", "three_shock"};
    return keys[name];
}

const char *theory_title(TheoryName name) {
    static const char *const titles[] = {"ray-shock (Whitham)", "ray-shock (Milton)", "acoustic",
                                         "three-shock"};
    return titles[name];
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
