/* The coupling, driven by prescribed fields on a Cartesian grid in place of a flow solver. The
 * speed of sound, the wavelength and the period are 1. */
#include "acoustic/coupling.h"
#include "acoustic/resolution.h"
#include "analysis/sound/exact.h"
#include "tests/unit/check.h"
#include "tests/unit/grid_walk.h"

enum { STEPS_A_PERIOD = 32, PML_CELLS = 12 };

static const double MACH = 0.2, STEP = 1.0 / STEPS_A_PERIOD, OMEGA = 2 * M_PI;
static const Taper TAPER = {.inner = 1, .outer = 2};

typedef struct {
    Pool pool;
    Grid flow_grid, sound_grid;
    BaseFlow flow;
    Coupling coupling;
    long steps;
} CouplingRig;

static void create_flow(CouplingRig *rig) {
    Error error;
    Grid *grid = &rig->flow_grid;
    Cartesian spec = {.name = "flow", .direction = {{1, 0}, {0, 1}}, .ghosts = 2};
    for (int d = 0; d < 2; d++)
        assert_ok(division_uniform(&spec.axis[d], -2.4, 2.4, 192, &rig->pool, &error));
    assert_ok(cartesian_block(&grid->block[grid->blocks++], &spec, &rig->pool, &error));
    for (int side = 0; side < 4; side++)
        grid->block->side[side / 2][side % 2] = BOUNDARY_OUTFLOW;
    assert_ok(grid_assemble(grid, 2, 2, &rig->pool, &error));
    BaseFlow *flow = &rig->flow;
    GridField *const fields[] = {
        &flow->velocity[0], &flow->velocity[1],        &flow->pressure,          &flow->density,
        &flow->mass_source, &flow->momentum_source[0], &flow->momentum_source[1]};
    for (int f = 0; f < COUNT_OF(fields); f++)
        *fields[f] = grid_field_new(grid, &rig->pool);
    assert_ok(pool_check(&rig->pool, &error));
    field_fill(&grid->block->layout, flow->velocity[0].on[0], MACH);
}

static void begin(CouplingRig *rig, bool full, const Point *probes, int count) {
    Error error;
    *rig = (CouplingRig){0};
    create_flow(rig);
    const Arrangement nothing = arrangement_of(NULL, 0);
    const SoundScales scales = {.medium = {.stream = MACH, .sound_speed = 1, .gamma = 1.4},
                                .taper = TAPER,
                                .wavelength = 1};
    SoundSettings settings = {.medium = scales.medium,
                              .full_momentum = full,
                              .reconstruction = reconstruction_named("weno-z"),
                              .runge_kutta = runge_kutta_named("ssp-rk3"),
                              .step = STEP,
                              .cfl = 0.9,
                              .pml = {.cells = PML_CELLS, .exponent = 2},
                              .taper = TAPER,
                              .ramp = sound_default_ramp(&scales)};
    SoundGridPlan plan = sound_grid_plan(&nothing, true, &settings);
    sound_size_cells(&plan, &scales, 16, 64, 1, 2.2);
    assert_ok(sound_grid_create(&rig->sound_grid, &plan, &rig->pool, &error));
    settings.pml.strength =
        pml_usual_strength(sound_pml_extent(&rig->sound_grid, PML_CELLS).thickness, 2, 1);
    assert_ok(coupling_create(&rig->coupling, &rig->flow_grid, &rig->sound_grid, &settings,
                              &rig->pool, &error));
    assert_ok(coupling_place_probes(&rig->coupling, probes, count, &rig->pool, &error));
}

static void advance(CouplingRig *rig) {
#pragma omp parallel num_threads(coupling_threads(&rig->coupling))
    coupling_advance(&rig->coupling, &rig->flow);
    coupling_finish_step(&rig->coupling, rig->steps++, 1);
}

/* Mass that enters at the stream's speed brings the stream's momentum with it. Sources taken at the
 * start of the step, not its middle, would be 5.6 degrees late, which is an error of 10 %. */
static void check_gaussian_source(bool full) {
    enum { PROBES = 3, PERIODS = 7 };
    const Point probes[PROBES] = {{1.5, 0}, {0, 2.2}, {-1.5, 0.5}};
    const double amplitude = 1e-6, a = M_LN2 / square(0.25);
    static CouplingRig rig;
    begin(&rig, full, probes, PROBES);
    double complex tone[PROBES] = {0};
    while (rig.steps < PERIODS * STEPS_A_PERIOD) {
        const double strength = amplitude * cos(OMEGA * ((double)rig.steps + 0.5) * STEP);
        for (Walk at = {0}; walk_on(&at, &rig.flow_grid);) {
            const double source = strength * exp(-a * (square(at.center.x) + square(at.center.y)));
            rig.flow.mass_source.on[0][at.cell] = source;
            rig.flow.momentum_source[0].on[0][at.cell] = MACH * source;
        }
        advance(&rig);
        for (int n = 0; n < PROBES && rig.steps > (PERIODS - 1) * STEPS_A_PERIOD; n++)
            tone[n] += 2 * STEP * cexp(I * OMEGA * (double)rig.steps * STEP) *
                       coupling_probe_pressure(&rig.coupling, n, &rig.flow.pressure);
    }
    for (int n = 0; n < PROBES; n++) {
        const double complex exact =
            amplitude *
            exact_gaussian_source((Stream){.sound_speed = 1, .mach = MACH}, OMEGA, a, probes[n]);
        print_message("probe %d is %.2f %% from the exact tone\n", n,
                      100 * cabs(tone[n] / exact - 1));
        assert_below(cabs(tone[n] / exact - 1), 0.01);
    }
    pool_release(&rig.pool);
}

static void a_source_on_the_flow_grid_radiates_the_exact_tone(void **state) {
    (void)state;
    check_gaussian_source(false);
    check_gaussian_source(true);
}

/* With no source p' stays zero, and only the incompressible pressure is left. */
static void the_sound_pressure_is_the_tapered_pressure_less_its_mean(void **state) {
    (void)state;
    const Point probes[] = {{0.5, 0}, {0, 1.5}, {-2.2, 0}};
    const double tapers[] = {1, 0.5, 0}, mean = 0.03;
    static CouplingRig rig;
    begin(&rig, false, probes, COUNT_OF(probes));
    double swing = 0;
    while (rig.steps < STEPS_A_PERIOD + 5) {
        swing = 0.01 * cos(OMEGA * (double)rig.steps * STEP);
        field_fill(&rig.flow_grid.block->layout, rig.flow.pressure.on[0], mean + swing);
        advance(&rig);
    }
    for (int n = 0; n < COUNT_OF(probes); n++)
        assert_near(coupling_probe_pressure(&rig.coupling, n, &rig.flow.pressure),
                    tapers[n] * (mean + swing), 1e-14);
    coupling_find_pressures(&rig.coupling);
    for (Walk at = {0}; walk_on(&at, &rig.sound_grid);)
        assert_near(rig.coupling.sound_pressure.on[at.block][at.cell],
                    taper_factor(&TAPER, at.center) * swing, 1e-14);
    Error error;
    assert_int_equal(coupling_place_probes(&rig.coupling, &(Point){50, 0}, 1, &rig.pool, &error),
                     STATUS_BAD_INPUT);
    pool_release(&rig.pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_source_on_the_flow_grid_radiates_the_exact_tone),
        cmocka_unit_test(the_sound_pressure_is_the_tapered_pressure_less_its_mean),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
