/* The keys of a body, and one function for each shape that reads them. */
#include "app/setups/bodies.h"

#include "grids/overset/overset.h"
#include "grids/shapes/shapes.h"
#include "io/geometry/outline_file.h"
#include "io/geometry/plot3d.h"

typedef struct {
    Setting *setting;
    Placement place;
    double unit;
    Pool *pool;
    Solver *solver; /* for warnings */
} Request;

/* Passes a status on, having put the key's place in the case before any message. */
static Status blame(Status status, const Request *request, const char *key, Error *error) {
    if (status != STATUS_OK)
        setting_blame(request->setting, key, error);
    return status;
}

static Status name_file(Status status, const Request *request, Error *error) {
    if (status != STATUS_OK)
        error_prefix(error, "%s: ", setting_text(request->setting, "file"));
    return status;
}

static Status make_circle(Body *body, const Request *request, Error *error) {
    TRY(body_circle(body, request->place.center, request->place.size, request->pool, error));
    body->spin = setting_number(request->setting, "spin");
    return STATUS_OK;
}

static Status make_ellipse(Body *body, const Request *request, Error *error) {
    return body_ellipse(body, request->place, setting_number(request->setting, "aspect_ratio"),
                        request->pool, error);
}

static Status make_rectangle(Body *body, const Request *request, Error *error) {
    const double radius = setting_number(request->setting, "corner_radius") / request->unit;
    return body_rectangle(body, request->place, setting_number(request->setting, "aspect_ratio"),
                          radius / request->place.size, request->pool, error);
}

static Status make_naca(Body *body, const Request *request, Error *error) {
    NacaSection section = {.blunt = setting_is(request->setting, "trailing_edge", "blunt")};
    TRY(naca_section_named(&section, setting_text(request->setting, "digits"), error));
    return body_naca(body, request->place, section, request->pool, error);
}

static Status make_outline(Body *body, const Request *request, Error *error) {
    const double corner_angle = radians(setting_number(request->setting, "corner_angle"));
    Polygon points;
    Notes warnings = {0};
    TRY(outline_read(&points, setting_text(request->setting, "file"), &warnings, request->pool,
                     error));
    for (int n = 0; n < warnings.count; n++)
        solver_warn(request->solver, "The outline file %s.", warnings.text[n]);
    return name_file(body_outline(body, request->place, points, corner_angle, request->pool, error),
                     request, error);
}

static Status make_polygon(Body *body, const Request *request, Error *error) {
    const int count = setting_count(request->setting, "x");
    if (setting_count(request->setting, "y") != count)
        return FAIL(error, STATUS_BAD_INPUT, "x has %d numbers, and y has %d", count,
                    setting_count(request->setting, "y"));
    Point *points = POOL_NEW(request->pool, Point, count);
    TRY(pool_check(request->pool, error));
    for (int k = 0; k < count; k++)
        points[k] = (Point){setting_number(setting_item(request->setting, "x", k), ""),
                            setting_number(setting_item(request->setting, "y", k), "")};
    return body_outline(body, request->place, (Polygon){count, points}, 0, request->pool, error);
}

static Status make_plot3d(Body *body, const Request *request, Error *error) {
    NodeGrid grid;
    TRY(plot3d_read(&grid, setting_text(request->setting, "file"), request->pool, error));
    return name_file(body_in_grid(body, request->place, grid, request->pool, error), request,
                     error);
}

static const struct {
    const char *name;
    Status (*make)(Body *body, const Request *request, Error *error);
    const char *at_fault; /* the key to blame if it cannot be made */
} shapes[] = {
    {"circle", make_circle, ""},
    {"ellipse", make_ellipse, ""},
    {"rectangle", make_rectangle, "corner_radius"},
    {"naca", make_naca, "digits"},
    {"outline", make_outline, "file"},
    {"plot3d", make_plot3d, "file"},
    {"polygon", make_polygon, ""},
};

static const char *shape_name_at(int index) {
    return index < COUNT_OF(shapes) ? shapes[index].name : NULL;
}

static const Key one_body_keys[] = {
    {"shape", KEY_CHOICE, .choice_at = shape_name_at, .preset = REQUIRED,
     .help = "The body's cross-section."},
    {"size", KEY_NUMBER, .unit = "m", .range = "(0, inf)", .preset = AUTOMATIC,
     .help = "Diameter, width or chord: the length along x before rotation. D by default.",
     .mistaken = {"radius r", "give `size`, which is the diameter: twice the radius"}},
    {"center", KEY_NUMBERS, .unit = "m", .least = 2, .most = 2, .preset = "[0, 0]",
     .help = "Position of the body's centre, or of its mid-chord."},
    {"angle", KEY_NUMBER, .unit = "degree", .range = "[-360, 360]", .preset = "0",
     .help = "Angle of attack in degrees: nose up, which is clockwise, about the centre."},
    {"spin", KEY_NUMBER, .range = "[-6, 6]", .preset = "0", .when = "shape: circle",
     .help = "Surface speed over free-stream speed, positive anticlockwise."},
    {"aspect_ratio", KEY_NUMBER, .range = "[0.01, 100]", .preset = "2",
     .when = "shape: ellipse rectangle", .except = {.when = "shape: rectangle", .preset = "1"},
     .help = "Length along x over height, before rotation."},
    {"corner_radius", KEY_NUMBER, .unit = "m", .range = "[0, inf)", .preset = "0",
     .when = "shape: rectangle",
     .help = "Radius of the rounded corners, up to half of the shorter side."},
    {"digits", KEY_TEXT, .preset = REQUIRED, .when = "shape: naca",
     .help = "The four digits of the section, such as 0012 or 2412."},
    {"trailing_edge", KEY_CHOICE, .choices = "sharp blunt", .preset = "sharp",
     .when = "shape: naca",
     .help = "The original formula leaves a blunt edge, 2.1 % of the thickness."},
    {"file", KEY_FILE, .preset = REQUIRED, .when = "shape: outline plot3d",
     .help = "An outline in Selig's or Lednicer's form or as x and y; or a 2D Plot3D O-grid."},
    {"corner_angle", KEY_NUMBER, .unit = "degree", .range = "[0, 180]", .when = "shape: outline",
     .help = "Points that turn by this many degrees are corners; 0 makes a polygon. Without it, "
             "each point is judged by its neighbours."},
    {"x", KEY_NUMBERS, .range = "[-1e30, 1e30]", .least = 3, .preset = REQUIRED,
     .when = "shape: polygon",
     .help = "Of the corners, in order. Like any shape, it is then scaled to `size` and moved to "
             "`center`."},
    {"y", KEY_NUMBERS, .range = "[-1e30, 1e30]", .least = 3, .preset = REQUIRED,
     .when = "shape: polygon", .help = "Of the same corners."},
    {0}};

const Key body_keys[] = {{"bodies", KEY_MAPS, .keys = one_body_keys, .most = MOST_BODIES,
                          .shorthand = "shape", .help = "The bodies in the flow."},
                         {0}};

static Placement placement_of(Setting *setting, double unit) {
    double center[2] = {0, 0};
    setting_numbers(setting, "center", center, 2);
    return (Placement){.center = {center[0] / unit, center[1] / unit},
                       .size = setting_automatic(setting, "size", unit) / unit,
                       .angle = setting_number(setting, "angle")};
}

static Status make_body(Body *body, const Request *request, Error *error) {
    const int shape = setting_choice(request->setting, "shape");
    return blame(shapes[shape].make(body, request, error), request, shapes[shape].at_fault, error);
}

static Status read_placement(Placement *place, Setting *setting, double unit, Error *error) {
    *place = placement_of(setting, unit);
    if (place->size < 1e-3 || place->size > 1e3)
        return REFUSE(setting, "size", error,
                      "this is %g times the reference length D, and must be from 0.001 to 1000 "
                      "times",
                      place->size);
    if (hypot(place->center.x, place->center.y) > 1e4)
        return REFUSE(setting, "center", error, "this is more than 10000 D from the origin");
    return STATUS_OK;
}

static void warn_of_rough_wall(Solver *solver, const Body *body, int number, double unit) {
    Point where;
    double miss;
    if (body_has_unresolved_recess(body, &miss, &where))
        solver_warn(solver,
                    "Grids are coarse in the recess of body %d at (%.3g, %.3g): with about %d "
                    "points round the body, the grid's wall misses the outline by %.1f %% of the "
                    "body's size.",
                    number, unit * where.x, unit * where.y, BODY_TYPICAL_POINTS,
                    100 * miss / body->size);
}

Status bodies_read(Body **bodies, int *count, Solver *solver, double unit, Error *error) {
    *count = setting_count(solver->settings, "bodies");
    *bodies = POOL_NEW(&solver->pool, Body, MOST_BODIES);
    TRY(pool_check(&solver->pool, error));
    for (int b = 0; b < *count; b++) {
        Request request = {.setting = setting_item(solver->settings, "bodies", b),
                           .unit = unit,
                           .pool = &solver->pool,
                           .solver = solver};
        TRY(read_placement(&request.place, request.setting, unit, error));
        TRY(make_body(&(*bodies)[b], &request, error));
        warn_of_rough_wall(solver, &(*bodies)[b], b + 1, unit);
    }
    return blame(bodies_check_apart(*bodies, *count, unit, error),
                 &(Request){.setting = solver->settings}, "bodies", error);
}

Status bodies_read_outlines(Body **bodies, int *count, Solver *solver, Error *error) {
    *count = setting_count(solver->settings, "bodies");
    *bodies = POOL_NEW(&solver->pool, Body, *count);
    TRY(pool_check(&solver->pool, error));
    for (int b = 0; b < *count; b++) {
        Setting *setting = setting_item(solver->settings, "bodies", b);
        if (!setting_has(setting, "size"))
            return REFUSE(setting, "size", error, "is needed, since this case has no length D");
        if (fabs(setting_number(setting, "spin")) > 0)
            return REFUSE(setting, "spin", error, "has no effect without viscosity");
        Request request = {.setting = setting,
                           .place = placement_of(setting, 1),
                           .unit = 1,
                           .pool = &solver->pool,
                           .solver = solver};
        request.place.outline_only = true;
        TRY(make_body(&(*bodies)[b], &request, error));
    }
    return setting_blame_input(bodies_check_apart(*bodies, *count, 1, error), solver->settings,
                               "bodies", error);
}
