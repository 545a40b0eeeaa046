/* A table with a key of every kind, for the tests of the case reader. */
#ifndef TESTS_UNIT_SAMPLE_KEYS_H
#define TESTS_UNIT_SAMPLE_KEYS_H

#include "io/case/case.h"

static const Key sample_body_keys[] = {
    {"shape", KEY_CHOICE, .choices = "circle square outline", .preset = REQUIRED, .help = "."},
    {"center", KEY_NUMBERS, .unit = "m", .least = 2, .most = 2, .preset = "[1, 2]", .help = "."},
    {"spin", KEY_NUMBER, .preset = "0", .when = "shape: circle", .help = "."},
    {"file", KEY_FILE, .preset = REQUIRED, .when = "shape: outline", .help = "."},
    {0}};

static const Key sample_side_keys[] = {
    {"type", KEY_CHOICE, .choices = "outflow inflow", .preset = REQUIRED, .help = "."},
    {"speed", KEY_FORMULA, .unit = "m/s", .variables = "y t", .preset = "1", .when = "type: inflow",
     .help = "."},
    {0}};

static const Key sample_keys[] = {
    {"solver", KEY_CHOICE, .choices = "split gas", .preset = "split", .help = "."},
    {"title", KEY_TEXT, .help = ".", .may_change = true},
    {"flow.reynolds", KEY_NUMBER, .range = "(0, 1e4]", .preset = "100", .help = "."},
    {"flow.mach", KEY_NUMBER, .range = "[0, 1)", .help = "."},
    {"grid.cells", KEY_INTEGERS, .range = "[1, inf)", .most = 3, .preset = AUTOMATIC, .help = "."},
    {"grid.stretch", KEY_NUMBER, .range = "[1, 2]", .preset = AUTOMATIC, .help = "."},
    {"grid.smooth", KEY_FLAG, .preset = "true", .help = "."},
    {"bodies", KEY_MAPS, .keys = sample_body_keys, .help = "."},
    {0}};

static const Key sample_gas_keys[] = {
    {"initial.density", KEY_FORMULA, .variables = "x y", .preset = "1", .help = "."},
    {"left", KEY_MAP, .keys = sample_side_keys, .shorthand = "type", .preset = "outflow",
     .help = "."},
    {"sides.*", KEY_MAP, .keys = sample_side_keys, .shorthand = "type",
     .beside = "grid.stretch title", .help = "."},
    {0}};

static const KeyTable sample_tables[] = {
    {"All", NULL, sample_keys}, {"Gas", "gas", sample_gas_keys}, {0}};

#endif
