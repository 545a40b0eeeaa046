/* triple_point WEDGE TRIANGLES: from the folders of two runs of a shock on a wedge, one on a block
 * and one on triangles, prints the angle chi of each triple point in degrees: first from a line
 * through the stem, and then as the wedge's summary has it, from a fit of three terms. The
 * triangles' pressure is read at the centres of the block's cells, so that one and the same
 * measurement serves both. */
#include "analysis/shocks/shock_front.h"
#include "app/run/checkpoint.h"
#include "grids/triangles/sample.h"
#include "tests/bench/timing.h"

static const Patch *load(Simulation *simulation, const char *folder) {
    Error error;
    const Path path = path_in(folder, "case.yaml");
    require(simulation_plan(simulation, &(CaseSource){.path = path.text}, ONE_RANK, &error),
            &error);
    simulation->solver->resumed_folder = folder;
    require(simulation_create(simulation, &error), &error);
    require(checkpoint_read(simulation, folder, &error), &error);
    require(simulation->solver->type->restored(simulation->solver, &error), &error);
    require(simulation_gather(simulation, &error), &error);
    return simulation->solver->patches;
}

/* Where the stem meets the exact incident shock. A line is fitted to the stem's lead over that
 * shock, to the power `power`, where the lead is from a tenth to six tenths of the foot's. */
static double chi_of_line(const ShockFront *front, double wedge, double power) {
    double n = 0, y = 0, lead = 0, y_y = 0, y_lead = 0;
    for (const FrontPoint *p = front->point; p < front->point + front->count; p++) {
        const double share = (p->x - 1) / (front->foot - 1);
        if (!(share > 0.1))
            break;
        if (share > 0.6)
            continue;
        n++;
        y += p->y;
        y_y += p->y * p->y;
        lead += pow(share, power);
        y_lead += p->y * pow(share, power);
    }
    const double slope = (n * y_lead - y * lead) / (n * y_y - y * y);
    return degrees(atan((y - lead / slope) / n) - wedge);
}

static ShockFront front_of(Solver *wedge, const double *pressure) {
    const Block *block = wedge->patches->block;
    const Reflection reflection = {setting_number(wedge->settings, "wedge.mach"),
                                   radians(setting_number(wedge->settings, "wedge.angle")),
                                   setting_number(wedge->settings, "gas.gamma")};
    const ShockPicture picture = {.reflection = reflection,
                                  .travel = reflection.mach * wedge->time,
                                  .still_pressure = 1 / reflection.gamma,
                                  .layout = &block->layout,
                                  .x = block->center.x,
                                  .y = block->center.y,
                                  .pressure = pressure};
    ShockFront front;
    Error error;
    require(shock_front_measure(&front, &picture, &wedge->pool, &error), &error);
    return front;
}

int main(int count, char **paths) {
    if (count != 3)
        return 2;
    Simulation on_block, on_triangles;
    const Patch *block = load(&on_block, paths[1]), *triangles = load(&on_triangles, paths[2]);
    const TriangleMesh *mesh = triangles->mesh;
    const double top = mesh->tree.box[1].high.y - 0.05; /* there is only the incident shock above */
    double *pressure = field_new(&on_block.solver->pool, &block->layout);
    if (!pressure)
        return 1;
    for (int j = 0; j < block->layout.nj; j++)
        for (int i = 0; i < block->layout.ni; i++) {
            const ptrdiff_t c = cell_at(&block->layout, i, j);
            const Point at = {block->block->center.x[c], smaller(block->block->center.y[c], top)};
            const int cell = mesh_locate(mesh, at);
            pressure[c] =
                cell < 0 ? 0 : mesh_value_in(mesh, patch_field(triangles, "pressure"), cell, at);
        }
    const ShockFront own = front_of(on_block.solver, patch_field(block, "pressure"));
    const ShockFront other = front_of(on_block.solver, pressure);
    /* An arc that joins the incident shock smoothly leads it by the square of the distance. */
    const double power = own.straightness < 0.75 ? 0.5 : 1;
    const double wedge = radians(setting_number(on_block.solver->settings, "wedge.angle"));
    printf("%.3f %.3f %.3f %.3f\n", chi_of_line(&own, wedge, power),
           chi_of_line(&other, wedge, power), degrees(own.chi), degrees(other.chi));
    simulation_destroy(&on_block);
    simulation_destroy(&on_triangles);
    return 0;
}
